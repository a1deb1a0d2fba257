package dev.dispatchkit.suite.app.collect;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.protocol.DryRunSetup;
import dev.dispatchkit.inspector.protocol.RouteListing;
import dev.dispatchkit.suite.app.rules.RouteRule;
import dev.dispatchkit.suite.app.send.Aftereffects;
import dev.dispatchkit.suite.app.send.DryRuns;
import dev.dispatchkit.suite.app.send.HeaderLimit;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.InspectorClient;
import dev.dispatchkit.suite.app.send.RealRequests;
import dev.dispatchkit.suite.app.send.SentRequest;
import dev.dispatchkit.suite.app.snapshot.Application;
import dev.dispatchkit.suite.app.snapshot.ByScenario;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.app.snapshot.Neighbours;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.RuleEvidence;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.app.snapshot.Shape;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.app.snapshot.UrlMasks;
import dev.dispatchkit.suite.check.bugs.KnownBugs;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Setup;
import dev.dispatchkit.suite.probe.discovery.ProbeScope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Collects the snapshot of an application that has the inspector: from its registries, dry runs and real requests. */
public final class SnapshotCollector {
    /** Boot has changed its default for this choice between releases, and no answer shows it. */
    private static final String SHUTDOWN_CHOICE = "immediate-shutdown";

    private final InspectorClient inspector;
    private final RouteLookup lookup;
    private final Neighbours neighbours;
    private final CollectOptions options;
    private final RealRequests realRequests;
    private final Optional<DryRunCollector> dryRuns;
    private final Optional<DryRunAccess> dryRunAccess;
    private final Optional<ShapeCollector> shapes;
    private final Optional<FetchCollector> fetches;
    private boolean checksParams;
    private Optional<Integer> headerLimit = Optional.empty();

    /** How dry runs are sent, once the inspector has installed its stubs. */
    public record DryRunAccess(DryRunSetup setup, DryRuns.Connection connection) {}

    /**
     * Nothing is sent yet. Dry runs and fetches may be given for the team's rules alone: the coverage in the options
     * decides whose answers go into the snapshot.
     *
     * @param fetch the values and exclusions for {@code --fetch}; absent if no route is to be fetched
     */
    public SnapshotCollector(
            InspectorClient inspector,
            RouteLookup lookup,
            CollectOptions options,
            RealRequests realRequests,
            Optional<DryRunAccess> dryRunAccess,
            Optional<ProbeScope> fetch) {
        this.inspector = inspector;
        this.lookup = lookup;
        this.neighbours = lookup.neighbours();
        this.options = options;

        this.dryRunAccess = dryRunAccess;
        this.shapes = dryRunAccess.isPresent() && options.coverage().has(Coverage.Source.BINDING)
                ? Optional.of(new ShapeCollector(
                        options.lock(),
                        new MappingMistakes(
                                inspector.base().origin() + inspector.listing().contextPath())))
                : Optional.empty();
        this.dryRuns = dryRunAccess.map(access -> {
            DryRunCallers callers = DryRunCallers.of(lookup, access.setup(), options);
            DryRuns runs = new DryRuns(inspector, access.connection(), options.logins(), options.edition());
            return new DryRunCollector(
                    lookup,
                    access.setup(),
                    new DryRunPlan(
                            runs, access.setup(), callers, lookup.routes().size(), options.lock()));
        });
        UrlMasks masks =
                new UrlMasks(lookup.routes().stream().map(MappedRoute::key).toList());
        this.realRequests = realRequests.readingWith(
                answer -> isFromCache(answer) ? Observation.Flaky.CACHED : masks.ofRealAnswer(answer));
        this.fetches = fetch.map(scope -> new FetchCollector(
                lookup, this.realRequests, options, scope, key -> shapes.flatMap(all -> all.signatureOf(key))));
    }

    /** A real request cannot skip a cache, which may by now hold the answer to a dry run. */
    private boolean isFromCache(Observation answer) {
        return answer instanceof Observation.Answer sent
                && aftereffects()
                        .filter(found -> found.caches().contains(sent.by()))
                        .isPresent();
    }

    /** The rate limits and caches that the dry runs have met. The result is empty if there are no dry runs. */
    public Optional<Aftereffects> aftereffects() {
        return dryRuns.map(all -> all.plan().runs().aftereffects());
    }

    /** Refuses a pattern of {@code --exclude} or a name of {@code --param} that nothing would use. */
    public void requireFetchOptionsUsed() {
        fetches.ifPresent(FetchCollector::requireExcludesMatch);
        // The names of the parameters are known only after the first dry runs.
        checksParams = options.httpFile().isEmpty();
    }

    /** The whole way of one request, as text for {@code --ask}. */
    public String explain(Sample sample, Headers usersHeaders) {
        return RequestExplanation.of(inspector, sample, usersHeaders, dryRuns.map(DryRunCollector::plan));
    }

    /** The cases of the rules that need no lock. Those about arguments and return types are there after {@link #collect}. */
    public List<CaseResult> findings() {
        return Stream.concat(lookup.mistakes().stream(), shapes.stream().flatMap(all -> all.findings().stream()))
                .toList();
    }

    private Map<String, Identity> testUsersForRealRequests() {
        if (dryRunAccess.filter(access -> access.setup().launched()).isEmpty()) {
            return Map.of();
        }
        Map<String, Identity> users = dryRuns.orElseThrow().plan().callers().byName();
        users.values().removeIf(who -> !who.caller().isTestUser());
        return users;
    }

    public Snapshot collect() {
        if (shapes.isPresent()) {
            headerLimit = HeaderLimit.measure(dryRunAccess.orElseThrow().connection());
        }
        Map<RouteKey, Observed> observed = options.untilSteady(this::attempt, this::snapshot);
        List<SentRequest> sent = options.play(realRequests, testUsersForRealRequests());
        Map<String, RuleEvidence> evidence = new HashMap<>();
        for (RouteRule rule : options.rules()) {
            evidence.put(
                    rule.text(),
                    dryRuns.map(all -> new RuleTrials(rule, all.plan(), observed, sent)
                                    .collect(lookup, new Lookups(inspector)))
                            .orElse(RuleEvidence.NONE));
        }
        return options.withRequests(snapshot(observed), sent).withEvidence(evidence);
    }

    private Map<RouteKey, Observed> attempt(Predicate<RouteKey> wanted) {
        Map<RouteKey, Observed> dry =
                dryRuns.map(all -> all.observe(wanted, shapes)).orElse(Map.of());
        if (checksParams) {
            fetches.ifPresent(FetchCollector::requireParamsKnown);
        }
        return fetches.map(all -> all.addTo(dry, wanted)).orElse(dry);
    }

    private Snapshot snapshot(Map<RouteKey, Observed> observed) {
        Coverage coverage = options.coverage();
        Optional<DryRunCollector> recorded = coverage.has(Coverage.Source.DRY_RUNS) ? dryRuns : Optional.empty();
        Map<RouteKey, Route> routes = new HashMap<>();
        routes.put(
                RouteKey.UNKNOWN_PATH,
                recorded.isPresent()
                        ? requireNonNull(observed.get(RouteKey.UNKNOWN_PATH)).addTo(Route.EMPTY)
                        : declaredUnknownPath());
        for (MappedRoute route : lookup.routes()) {
            Observed answers = withinCoverage(observed.getOrDefault(route.key(), Observed.NOTHING));
            Route merged = recorded.isPresent()
                    ? recorded.get().merge(route, answers, shapes.isPresent())
                    : answers.addTo(route.declared());
            routes.put(route.key(), merged.withShape(shapeOf(route)));
        }
        routes.replaceAll((key, route) -> options.scrubbed(route));
        if (recorded.isPresent()) {
            DryRunPlan plan = recorded.get().plan();
            coverage = coverage.withDryRunsOf(plan.callers().authorities(), plan.applicationExceptions());
        }
        return Snapshot.complete(coverage, application(recorded.isPresent()), routes, neighbours);
    }

    private Shape shapeOf(MappedRoute route) {
        Shape declared = shapes.map(all -> all.shapeOf(route)).orElse(Shape.EMPTY);
        return options.coverage().has(Coverage.Source.FETCH)
                ? fetches.orElseThrow().addTo(declared, route)
                : declared;
    }

    /** The team's rules may have needed answers that the snapshot is not to hold. */
    private Observed withinCoverage(Observed all) {
        boolean dry = options.coverage().has(Coverage.Source.DRY_RUNS);
        boolean fetched = options.coverage().has(Coverage.Source.FETCH);
        ByScenario<Observation> answers =
                all.answers().filter((scenario, answer) -> scenario.equals(Scenario.FETCHED) ? fetched : dry);
        return dry
                ? new Observed(all.callers(), answers, all.callersByVariant())
                : new Observed(CallerTable.EMPTY, answers, ByScenario.empty());
    }

    private Route declaredUnknownPath() {
        Dispatch dispatch = lookup.unknownPath();
        Route route = dispatch.arrives()
                ? Route.of(dispatch.handler())
                : Route.EMPTY.withTakenBy(Optional.of(dispatch.destination()));
        return route.withPipeline(dispatch.pipeline()).withUnknown(dispatch.unknown());
    }

    private Application application(boolean withDryRuns) {
        RouteListing listing = inspector.listing();
        Setup setup = inspector.setup();
        return new Application(
                listing.ownsContextPath() ? Names.clean(listing.contextPath()) : "",
                setup.versions(),
                setup.choices().stream()
                        .filter(choice -> !(withDryRuns && choice.equals(SHUTDOWN_CHOICE)))
                        .toList(),
                List.copyOf(KnownBugs.names(setup.versions())),
                headerLimit,
                withDryRuns ? Names.clean(dryRunAccess.orElseThrow().setup().exceptionClasses()) : List.of(),
                Declarations.of(listing.declarations()),
                String.join("; ", Names.clean(listing.unknown())));
    }
}
