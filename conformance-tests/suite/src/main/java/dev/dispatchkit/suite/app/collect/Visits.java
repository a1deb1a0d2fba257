package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.RealRequests;
import dev.dispatchkit.suite.app.send.Sent;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.QuerySecrets;
import dev.dispatchkit.suite.core.io.Text;
import dev.dispatchkit.suite.probe.discovery.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Really GETs listed resources, and a path that no server has, as each caller. */
public final class Visits {
    private final RealRequests client;
    private final String root;
    private final List<Identity> callers;

    /** The client is for the origin, and the root is the application's path on that. */
    public Visits(RealRequests client, String root, List<Identity> named) {
        this.client = client;
        this.root = root;
        callers = Stream.concat(Stream.of(Identity.ANONYMOUS), named.stream()).toList();
    }

    public List<Sent> send(List<Target> targets) {
        return targets.stream()
                .filter(target -> target.obstacle().isEmpty())
                .flatMap(target -> callersOf(target)
                        .map(who -> new Sent(
                                words(target),
                                "GET",
                                below(target.request().path()),
                                who.caller(),
                                who.caller(),
                                answer(target.request(), who))))
                .toList();
    }

    /** One try, as anonymous and as the callers of these names. The entries that are not wanted have no answers. */
    public List<RouteEntry> entries(List<Target> targets, Set<String> names, Predicate<Title> wanted) {
        List<RouteEntry> entries = new ArrayList<>(List.of(new RouteEntry(
                Title.UNKNOWN_PATH,
                Value.none(),
                Map.of(
                        Fact.PLAIN.of(Caller.ANONYMOUS),
                        answer(Request.get(root + Survey.NOWHERE).accept("application/json"), Identity.ANONYMOUS)))));
        Map<String, Integer> counts = new HashMap<>();
        for (Target target : targets) {
            int count = counts.merge(words(target), 1, Integer::sum);
            Title title = Title.request(words(target) + (count == 1 ? "" : " (" + count + ")"));
            Map<Fact, Value> facts = new HashMap<>();
            callersOf(target)
                    .filter(who -> wanted.test(title)
                            && (who.equals(Identity.ANONYMOUS)
                                    || names.contains(who.caller().name())))
                    .forEach(who -> facts.put(
                            Fact.PLAIN.of(who.caller()),
                            target.obstacle().isEmpty()
                                    ? answer(target.request(), who)
                                    : new Value.Unknown(Text.visible(target.obstacle()))));
            entries.add(new RouteEntry(title, Value.none(), facts));
        }
        return entries;
    }

    /** A logout would end a caller's session. */
    private Stream<Identity> callersOf(Target target) {
        return callers.stream().limit(Identities.isLogout(target.request().path()) ? 1 : callers.size());
    }

    private Value answer(Request request, Identity who) {
        return client.send(who.sending(request), new byte[0]).answer();
    }

    /** An operation goes by its template, so that another example is no other request. */
    private String words(Target target) {
        return Text.visible("GET "
                + (target.template().isEmpty()
                                ? QuerySecrets.masked(below(target.request().target()))
                                : target.template())
                        .replaceAll("[\\s\\h]+", "%20"));
    }

    private String below(String path) {
        return path.startsWith(root + "/") ? path.substring(root.length()) : path;
    }
}
