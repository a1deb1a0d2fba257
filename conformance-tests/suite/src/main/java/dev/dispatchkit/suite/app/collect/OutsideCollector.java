package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.app.rules.RouteRule;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.Logins;
import dev.dispatchkit.suite.app.send.Observations;
import dev.dispatchkit.suite.app.send.RealRequests;
import dev.dispatchkit.suite.app.send.SentRequest;
import dev.dispatchkit.suite.app.shape.RealFields;
import dev.dispatchkit.suite.app.snapshot.Application;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Neighbours;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.RuleEvidence;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.app.snapshot.Trial;
import dev.dispatchkit.suite.app.snapshot.UrlMasks;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.text.QuerySecrets;
import dev.dispatchkit.suite.core.text.Text;
import dev.dispatchkit.suite.probe.discovery.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Collects the snapshot of a server that has no inspector, from its real answers alone. */
public final class OutsideCollector {
    private final CollectOptions options;
    private final RealRequests atOrigin;
    private final RealRequests atRoot;

    /**
     * @param atOrigin for the listed paths, which include the application's root
     * @param atRoot for the team's own requests, which lie below the root
     */
    public OutsideCollector(CollectOptions options, RealRequests atOrigin, RealRequests atRoot) {
        this.options = options;
        this.atOrigin = atOrigin;
        this.atRoot = atRoot;
    }

    /**
     * Fetches the listed paths as each caller.
     *
     * @param recorded the listed paths whose answers go into the snapshot
     * @param all every listed path, for the team's rules
     */
    public Snapshot collect(List<Target> recorded, List<Target> all) {
        Map<RouteKey, Target> byTitle = new LinkedHashMap<>();
        recorded.forEach(target -> byTitle.put(RouteKey.request(title(target), byTitle.keySet()), target));
        Map<RouteKey, Target> targets = UrlMasks.maskKeys(byTitle);
        Map<RouteKey, Observed> observed = options.untilSteady(wanted -> attempt(targets, wanted), this::snapshot);

        List<SentRequest> sent = new ArrayList<>(options.rules().isEmpty() ? List.of() : sendAsEachCaller(all));
        List<SentRequest> played = options.play(atRoot, Map.of());
        sent.addAll(played);
        Map<String, RuleEvidence> evidence = new HashMap<>();
        options.rules().forEach(rule -> evidence.put(rule.text(), evidence(rule, sent)));
        return options.withRequests(snapshot(observed), played).withEvidence(evidence);
    }

    private Snapshot snapshot(Map<RouteKey, Observed> observed) {
        Map<RouteKey, Route> routes = new HashMap<>();
        observed.forEach((key, answers) -> routes.put(key, options.scrubbed(answers.addTo(Route.EMPTY))));
        return Snapshot.complete(options.coverage(), Application.EMPTY, routes, Neighbours.NONE);
    }

    private Map<RouteKey, Observed> attempt(Map<RouteKey, Target> targets, Predicate<RouteKey> wanted) {
        Map<RouteKey, Observed> observed = new HashMap<>();
        Request nowhere = Request.get(root() + RouteLookup.UNKNOWN_PATH).accept("application/json");
        observed.put(
                RouteKey.UNKNOWN_PATH,
                Observed.of(CallerTable.of(Map.of(Caller.ANONYMOUS, send(nowhere, Identity.ANONYMOUS)))));
        targets.forEach((key, target) -> {
            if (wanted.test(key)) {
                observed.put(key, Observed.of(table(target)));
            }
        });
        return observed;
    }

    private CallerTable table(Target target) {
        List<Identity> recorded = callers().stream()
                .filter(who -> !who.hasCredentials()
                        || options.coverage().callers().contains(who.caller().name()))
                .toList();
        return CallerTable.of(answers(target, recorded));
    }

    /** A logout is sent only as anonymous, since it would end another caller's session. */
    private Map<Caller, Observation> answers(Target target, List<Identity> callers) {
        Map<Caller, Observation> answers = new LinkedHashMap<>();
        for (Identity who : callers) {
            if (who.hasCredentials() && options.isLogout(target.request().path())) {
                if (options.edition() == Edition.WHOLE) {
                    answers.put(who.caller(), Observations.LOGOUT_NOT_SENT);
                }
            } else if (target.obstacle().isEmpty()) {
                boolean guarded = Optional.ofNullable(answers.get(Caller.ANONYMOUS))
                        .filter(Logins::mayBeRefusal)
                        .isPresent();
                answers.put(
                        who.caller(), options.logins().fetch(who, guarded, current -> send(target.request(), current)));
            } else {
                answers.put(who.caller(), new Observation.NotObserved(Text.visible(target.obstacle())));
            }
        }
        return answers;
    }

    private List<SentRequest> sendAsEachCaller(List<Target> targets) {
        return targets.stream()
                .filter(target -> target.obstacle().isEmpty())
                .flatMap(target -> answers(target, callers()).entrySet().stream()
                        .filter(one -> !one.getValue().equals(Observations.LOGOUT_NOT_SENT))
                        .map(one -> new SentRequest(
                                title(target),
                                "GET",
                                belowRoot(target.request().path()),
                                Optional.of(one.getKey()),
                                one.getValue(),
                                RealFields.NONE)))
                .toList();
    }

    private RuleEvidence evidence(RouteRule rule, List<SentRequest> sent) {
        List<Caller> callers = callers().stream().map(Identity::caller).toList();
        Optional<String> name = rule.demand().callerName();
        if (name.isPresent()
                && callers.stream().noneMatch(caller -> caller.label().equals(name.get()))) {
            throw rule.unknownCaller("Give it with --as or --login.");
        }
        Map<RouteKey, List<Trial>> trials = new LinkedHashMap<>();
        for (SentRequest request : sent) {
            if (rule.covers(request.method(), request.path())) {
                List<Trial> ofRequest =
                        trials.computeIfAbsent(RouteKey.request(request.maskedTitle()), any -> new ArrayList<>());
                if (name.isEmpty() || request.sender().map(Caller::label).equals(name)) {
                    ofRequest.add(request.asTrial(
                            name.map(caller -> "for " + caller + " it").orElse("it")));
                }
            }
        }
        return new RuleEvidence(
                RuleEvidence.Basis.REAL_REQUESTS,
                trials.entrySet().stream()
                        .map(one -> new RuleEvidence.Covered(one.getKey(), true, false, one.getValue()))
                        .toList());
    }

    private List<Identity> callers() {
        return Stream.concat(Stream.of(Identity.ANONYMOUS), options.logins().callers().stream())
                .toList();
    }

    private Observation send(Request request, Identity who) {
        return atOrigin.send(who.sending(request), new byte[0]).answer();
    }

    /** An OpenAPI operation is named by its template, so that another example value does not make it another request. */
    private String title(Target target) {
        String path = target.template().isEmpty()
                ? QuerySecrets.withoutCredentials(belowRoot(target.request().target()))
                : target.template();
        return Text.visible("GET " + path.replaceAll("[\\s\\h]+", "%20"));
    }

    private String root() {
        return atRoot.base().path();
    }

    private String belowRoot(String path) {
        return path.startsWith(root() + "/") ? path.substring(root().length()) : path;
    }
}
