package dev.dispatchkit.suite.app.collect;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.protocol.SampleQuery;
import dev.dispatchkit.suite.app.pattern.UrlPattern;
import dev.dispatchkit.suite.app.rules.Demand;
import dev.dispatchkit.suite.app.rules.RouteRule;
import dev.dispatchkit.suite.app.send.DryRunResult;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.SentRequest;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.RuleEvidence;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.app.snapshot.Trial;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Sends the dry runs that one of the team's rules needs, for every route that the rule's pattern overlaps. */
final class RuleTrials {
    /** The scenarios of a route whose answers count as errors of that route. */
    private static final List<Scenario> ERROR_SCENARIOS =
            List.of(Scenario.PAST_LOGIN, Scenario.WITHOUT_CSRF_TOKEN, Scenario.OTHER_METHOD);

    /** The filters that apply the access rules of Spring Security. */
    private static final Set<String> ACCESS_RULES = Set.of("AuthorizationFilter", "FilterSecurityInterceptor");

    /** A route, with those of its requests that the rule covers. */
    private record Covered(MappedRoute route, List<Dispatch> requests) {}

    private final RouteRule rule;
    private final DryRunPlan plan;
    private final Map<RouteKey, Observed> observed;
    private final List<SentRequest> sent;

    /** @param observed what the dry runs and fetches for the snapshot have shown already */
    RuleTrials(RouteRule rule, DryRunPlan plan, Map<RouteKey, Observed> observed, List<SentRequest> sent) {
        this.rule = rule;
        this.plan = plan;
        this.observed = observed;
        this.sent = sent;
    }

    RuleEvidence collect(RouteLookup lookup, Lookups lookups) {
        Optional<Identity> who = rule.demand().callerName().map(this::caller);
        List<Covered> covered = covered(lookup, lookups);
        Map<RouteKey, RouteRequests> reachable = new LinkedHashMap<>();
        covered.stream()
                .filter(one -> !one.requests().isEmpty())
                .forEach(one -> reachable.put(
                        one.route().key(),
                        RouteRequests.of(
                                plan, Optional.of(one.route()), one.requests().get(0))));
        Map<RouteKey, Observed> withinRule = rule.demand() instanceof Demand.ErrorsAre
                ? ScenarioRuns.observe(reachable, forBinding -> {})
                : Map.of();

        // The dry runs of all routes are queued before any is read, so that they go out together.
        List<Supplier<RuleEvidence.Covered>> pending = new ArrayList<>();
        for (Covered one : covered) {
            RouteKey key = one.route().key();
            RouteRequests requests = reachable.get(key);
            List<Supplier<Trial>> trials = requests == null
                    ? List.of()
                    : trials(one, requests, who, withinRule.getOrDefault(key, Observed.NOTHING));
            pending.add(() -> new RuleEvidence.Covered(
                    key,
                    requests != null,
                    one.route().mapping().isStatic(),
                    trials.stream().map(Supplier::get).toList()));
        }
        return new RuleEvidence(
                RuleEvidence.Basis.DRY_RUNS, pending.stream().map(Supplier::get).toList());
    }

    private Identity caller(String name) {
        Map<String, Identity> known = plan.callers().byName();
        Identity who = known.get(name);
        if (who == null) {
            String names =
                    known.values().stream().map(Identity::toString).distinct().collect(joining(", "));
            throw rule.unknownCaller("Give it with --as, --login or --role. There are: " + Text.clip(names, 300) + ".");
        }
        return who;
    }

    private List<Covered> covered(RouteLookup lookup, Lookups lookups) {
        Map<RouteKey, List<Sample>> samples = new LinkedHashMap<>();
        lookup.routes().forEach(route -> samples(route).ifPresent(some -> samples.put(route.key(), some)));
        Function<Sample, Dispatch> dispatches =
                lookups.of(SampleQuery.Depth.FULL, samples.values().stream().flatMap(List::stream));
        List<Covered> all = new ArrayList<>();
        for (MappedRoute route : lookup.routes()) {
            if (samples.containsKey(route.key())) {
                boolean lookupFailed = route.reach().won().isEmpty();
                List<Dispatch> requests = samples.get(route.key()).stream()
                        .map(dispatches)
                        .filter(dispatch -> lookupFailed || isForRoute(route.mapping(), dispatch))
                        .toList();
                if (lookupFailed || !requests.isEmpty()) {
                    all.add(new Covered(route, requests));
                }
            }
        }
        return all;
    }

    /** Static files take every path that no route does, so they count only where files may really lie. */
    private boolean isForRoute(Mapping mapping, Dispatch dispatch) {
        return mapping.gets(dispatch)
                && (dispatch.arrives()
                        || rule.pattern().covers(mapping.pattern())
                        || dispatch.hasFolderUnder(rule.pattern()));
    }

    /** The route's requests that the rule covers. The result is absent if the rule does not overlap the route. */
    private Optional<List<Sample>> samples(MappedRoute route) {
        Mapping mapping = route.mapping();
        List<String> methods = methods(mapping);
        if (methods.isEmpty() || mapping.listed().errorPage() || route.reach().neverWins()) {
            return Optional.empty();
        }
        List<UrlPattern> avoided = Stream.concat(
                        rule.excepted().stream(), route.reach().surroundings().avoidable().stream())
                .toList();
        return mapping.pattern()
                .shared(rule.pattern(), avoided)
                .map(sharedPath -> route.reach()
                        .plainest()
                        .map(plain -> samples(route, plain.sample(), sharedPath, methods))
                        .orElse(List.of()));
    }

    private List<Sample> samples(MappedRoute route, Sample plain, String sharedPath, List<String> methods) {
        Stream<String> otherPaths = route.variants().values().stream()
                .filter(variant -> !variant.scenario().isNearMiss())
                .map(variant -> variant.sample().path());
        return Stream.concat(
                        Stream.of(rule.covers(methods.get(0), plain.path()) ? plain.path() : sharedPath), otherPaths)
                .distinct()
                .filter(path -> rule.covers(methods.get(0), path))
                .flatMap(path -> methods.stream().map(method -> plain.at(path).by(method)))
                .toList();
    }

    private List<String> methods(Mapping mapping) {
        return Stream.of(List.of(mapping.method()), Samples.METHODS, rule.methods())
                .flatMap(List::stream)
                .distinct()
                .filter(method -> !method.equals(RouteKey.ANY_METHOD) && rule.takes(method))
                .filter(method -> mapping.takes(method) || (method.equals("HEAD") && mapping.takes("GET")))
                .filter(method -> method.equals("GET") || !(rule.demand() instanceof Demand.Revalidates))
                .toList();
    }

    private List<Supplier<Trial>> trials(
            Covered covered, RouteRequests requests, Optional<Identity> who, Observed withinRule) {
        if (who.isPresent()) {
            return asCaller(covered, requests, who.get());
        }
        if (rule.demand() instanceof Demand.Passes) {
            return covered.requests().stream()
                    .map(dispatch -> asFirstCallerThrough(requests, dispatch.sample()))
                    .toList();
        }
        return Stream.concat(errors(covered.route(), requests.sample(), withinRule), realAnswers(covered.route()))
                .<Supplier<Trial>>map(trial -> () -> trial)
                .toList();
    }

    private List<Supplier<Trial>> asCaller(Covered covered, RouteRequests requests, Identity who) {
        MappedRoute route = covered.route();
        List<Sample> samples = covered.requests().stream().map(Dispatch::sample).toList();
        List<Supplier<Trial>> trials = new ArrayList<>();
        samples.forEach(sample -> trials.add(dryRun(Trial.Purpose.REQUEST, requests, sample, who)));
        if (!(rule.demand() instanceof Demand.Refuses)) {
            return trials;
        }
        // A HEAD, a trailing slash or another spelling must not open what the rule closes.
        if (route.reach().won().map(Dispatch::sample).filter(samples::contains).isPresent()) {
            route.variants().values().stream()
                    .filter(one -> one.sample().method().equals("HEAD")
                            || (one.scenario().isNearMiss() && one.reachesHandler()))
                    .forEach(one -> trials.add(dryRun(Trial.Purpose.DETOUR, requests, one.sample(), who)));
        }
        if (who.equals(Identity.ANONYMOUS)) {
            observedOf(route).answers().entries().forEach((scenario, answer) -> {
                if (scenario.kind() == Scenario.Kind.PATH_VARIANT) {
                    trials.add(
                            () -> Trial.of(Trial.Purpose.DETOUR, samples.get(0) + " for " + scenario.label(), answer));
                }
            });
        }
        return trials;
    }

    /** The other callers are asked only if the answer may come from an obstacle, and not from a guard. */
    private Supplier<Trial> dryRun(Trial.Purpose purpose, RouteRequests requests, Sample sample, Identity who) {
        Supplier<DryRunResult> run = requests.own(sample, who);
        String request = sample + " for " + who;
        return () -> {
            DryRunResult result = run.get();
            boolean decided =
                    result.gotThrough() || result.status() == 401 || ACCESS_RULES.contains(result.stoppedAt());
            return decided
                    ? result.asTrial(purpose, request)
                    : requests.asEachCaller(sample)
                            .decisionFor(who, rule.demand() instanceof Demand.Refuses)
                            .asTrial(purpose, request);
        };
    }

    private static Supplier<Trial> asFirstCallerThrough(RouteRequests requests, Sample sample) {
        CallerRuns runs = requests.asEachCaller(sample);
        return () -> runs.firstThrough()
                .orElseGet(requests.own(sample, Identity.ANONYMOUS))
                .asTrial(Trial.Purpose.REQUEST, sample.toString());
    }

    private static Stream<Trial> errors(MappedRoute route, Sample sample, Observed withinRule) {
        List<Trial> trials = new ArrayList<>();
        withinRule
                .callers()
                .forRealClient()
                .answers()
                .forEach((caller, answer) ->
                        trials.add(Trial.of(Trial.Purpose.REQUEST, sample + " for " + caller.label(), answer)));
        withinRule.answers().entries().forEach((scenario, answer) -> {
            if (scenario.isException()) {
                String request = sample + ", if its handler throws " + scenario.name() + ",";
                trials.add(Trial.of(Trial.Purpose.EXCEPTION, request, answer));
            } else if (ERROR_SCENARIOS.contains(scenario)) {
                Variant nearMiss = route.variants().get(scenario);
                String request = nearMiss == null
                        ? sample + " " + scenario.label()
                        : nearMiss.sample().toString();
                trials.add(Trial.of(Trial.Purpose.REQUEST, request, answer));
            }
        });
        return trials.stream();
    }

    private Stream<Trial> realAnswers(MappedRoute route) {
        List<Trial> trials = new ArrayList<>();
        observedOf(route).answers().entries().forEach((scenario, answer) -> {
            if (scenario.equals(Scenario.FETCHED) || scenario.kind() == Scenario.Kind.FILE_IN) {
                String request = scenario.equals(Scenario.FETCHED) ? "its GET" : scenario.label();
                trials.add(Trial.of(Trial.Purpose.REAL_GET, request, answer));
            }
        });
        Mapping mapping = route.mapping();
        Set<String> titles = new HashSet<>();
        sent.stream()
                .filter(one -> rule.covers(one.method(), one.path()))
                .filter(one -> mapping.takes(one.method()) && mapping.pattern().matches(one.path()))
                .filter(one ->
                        route.reach().surroundings().avoidable().stream().noneMatch(rival -> rival.matches(one.path())))
                .filter(one -> titles.add(one.title()))
                .forEach(one -> trials.add(one.asTrial("the request " + one.maskedTitle())));
        return trials.stream();
    }

    private Observed observedOf(MappedRoute route) {
        return observed.getOrDefault(route.key(), Observed.NOTHING);
    }
}
