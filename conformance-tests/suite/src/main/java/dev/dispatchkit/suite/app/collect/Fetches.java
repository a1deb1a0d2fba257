package dev.dispatchkit.suite.app.collect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.RealRequests;
import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.Text;
import dev.dispatchkit.suite.probe.discovery.ProbeScope;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Really GETs each of the application's own GET routes, as the first caller who gets in. */
public final class Fetches {
    private static final Pattern VARIABLE = Pattern.compile("\\{\\*?([^{}:/]+)(?::(?:[^{}]|\\{[^{}]*})*)?}");

    private final Survey survey;
    private final RealRequests client;
    private final List<Identity> callers;
    private final ProbeScope scope;

    public Fetches(Survey survey, RealRequests client, List<Identity> named, ProbeScope scope) {
        this.survey = survey;
        this.client = client;
        this.callers =
                Stream.concat(Stream.of(Identity.ANONYMOUS), named.stream()).toList();
        this.scope = scope;
    }

    private Stream<Surveyed> offered() {
        return survey.routes.stream()
                .filter(one -> (one.route.own || one.route.isPage())
                        && one.route.method.equals("GET")
                        && !one.route.isStatic()
                        && one.won.isPresent());
    }

    /** A misspelt glob would leave its path to be fetched, and a misspelt name would fetch another resource. */
    public void requireUse(boolean paramsToo) {
        for (Glob glob : scope.excluded()) {
            if (survey.routes.stream().noneMatch(one -> one.won.isPresent() && excludes(glob, one))) {
                throw new NoVerdictException("--exclude '" + glob + "' matches no route.");
            }
        }
        Set<String> known = offered()
                .flatMap(one -> Stream.concat(
                        VARIABLE.matcher(one.route.spelling).results().map(found -> found.group(1)),
                        one.route.params.stream()))
                .collect(toSet());
        scope.values().keySet().stream()
                .filter(name -> paramsToo && !known.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new NoVerdictException(
                            "--param names '" + Text.clip(name, 60) + "', which no GET route has. There are: "
                                    + Text.clip(String.join(", ", new TreeSet<>(known)), 400) + ".");
                });
    }

    private boolean excludes(Glob glob, Surveyed one) {
        return glob.matches(one.route.spelling) || glob.matches(sample(one).path());
    }

    /** The entries, which are in the order of {@link Survey#entries}, with their real answers. */
    public List<RouteEntry> addTo(List<RouteEntry> entries, Predicate<Title> wanted) {
        Set<Surveyed> fetched = offered()
                .filter(one -> wanted.test(one.route.title())
                        && !Identities.isLogout(one.route.spelling)
                        && scope.excluded().stream().noneMatch(glob -> excludes(glob, one)))
                .collect(toSet());
        List<RouteEntry> all = new ArrayList<>(entries.subList(0, entries.size() - survey.routes.size()));
        for (Surveyed one : survey.routes) {
            RouteEntry entry = entries.get(all.size());
            all.add(
                    fetched.contains(one)
                            ? entry.and(Map.of(Fact.FETCHED, fetch(sample(one), entry.callers())))
                            : entry);
        }
        return all;
    }

    private Value fetch(Sample sample, CallerTable dryRuns) {
        Optional<Value> refusal = Optional.empty();
        for (Identity who : callers) {
            Value dry = dryRuns.get(who.caller());
            if (dry instanceof Value.Unsteady) {
                return dry;
            }
            if (dry.isNone() || (dry instanceof Answer known && known.reaches())) {
                Value answer =
                        client.send(who.sending(sample.request()), new byte[0]).answer();
                if (!(answer instanceof Answer real
                        && real.refuses()
                        && (real.status() >= 400 || !dry.equals(Answer.REACHED)))) {
                    return answer;
                }
                refusal = refusal.or(() -> Optional.of(answer));
            }
        }
        return refusal.orElse(new Value.Unknown("no caller of --as or --login gets in"));
    }

    /** The route's own sample, with the user's values where it has a variable or needs a parameter of such a name. */
    private Sample sample(Surveyed one) {
        Sample plain = one.won.orElseThrow().sample();
        List<String> given = List.of(plain.path().split("/", -1));
        List<String> spelt = List.of(one.route.spelling.split("/(?![^{]*})", -1));
        List<String> path = new ArrayList<>(given);
        for (int i = 0; i < Math.min(given.size(), spelt.size()); i++) {
            if (VARIABLE.matcher(spelt.get(i))
                    .results()
                    .anyMatch(found -> scope.values().containsKey(found.group(1)))) {
                path.set(
                        i,
                        VARIABLE.matcher(spelt.get(i))
                                .replaceAll(found -> Matcher.quoteReplacement(valueOf(found.group(1), "1"))));
                path.subList(i + 1, spelt.get(i).startsWith("{*") ? path.size() : i + 1)
                        .clear();
            }
        }
        String query = Pattern.compile("([^&=]+)=any(?=&|$)")
                .matcher(plain.query())
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) + "=" + URLEncoder.encode(valueOf(found.group(1), "any"), UTF_8)));
        String filled = String.join("/", path);
        return new Sample("GET", one.route.pattern.matches(filled) ? filled : plain.path(), query, plain.headers());
    }

    private String valueOf(String name, String otherwise) {
        return String.join(",", scope.values().getOrDefault(name, List.of(otherwise)));
    }
}
