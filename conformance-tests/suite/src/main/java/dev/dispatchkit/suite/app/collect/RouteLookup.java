package dev.dispatchkit.suite.app.collect;

import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.inspector.protocol.SampleQuery;
import dev.dispatchkit.suite.app.pattern.PatternIndex;
import dev.dispatchkit.suite.app.send.InspectorClient;
import dev.dispatchkit.suite.app.snapshot.Neighbours;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.core.result.CaseResult;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What the framework's registries say of every route. Nothing of the application has run to learn it. */
public final class RouteLookup {
    /** A path that no application is expected to have. */
    static final String UNKNOWN_PATH = "/dispatchkit/no/such/path/at/all";

    private final List<MappedRoute> routes;
    private final Dispatch unknownPath;
    private final List<CaseResult> mistakes;

    private RouteLookup(List<MappedRoute> routes, Dispatch unknownPath, List<CaseResult> mistakes) {
        this.routes = routes;
        this.unknownPath = unknownPath;
        this.mistakes = mistakes;
    }

    /** Finds a request that each route gets, and then looks up the variants and near misses of that request. */
    public static RouteLookup run(InspectorClient inspector, Edition edition) {
        Lookups lookups = new Lookups(inspector);
        List<Mapping> mappings = Mapping.allOf(inspector.listing().mappings());
        List<Scope> scopes = Scope.allOf(inspector.listing().scopes());
        PatternIndex<Mapping> index = new PatternIndex<>();
        mappings.forEach(mapping -> index.add(mapping.pattern(), mapping));

        List<Reach> reaches = Reach.search(Surroundings.of(mappings, index, scopes), lookups);
        VariantSearch.Result found = VariantSearch.run(reaches, index, lookups, edition);
        List<MappedRoute> routes = reaches.stream()
                .map(reach -> MappedRoute.of(
                        reach, found.variants().getOrDefault(reach.mapping().key(), List.of())))
                .toList();

        Sample nowhere = new Sample("GET", inspector.servletPath() + UNKNOWN_PATH, "", Map.of());
        MappingMistakes mistakes = new MappingMistakes(
                inspector.base().origin() + inspector.listing().contextPath());
        found.contested().forEach(mistakes::findTie);
        mistakes.findIn(reaches);
        mistakes.findUnused(scopes, index, lookups);
        return new RouteLookup(
                routes, lookups.of(SampleQuery.Depth.BRIEF, Stream.of(nowhere)).apply(nowhere), mistakes.cases());
    }

    List<MappedRoute> routes() {
        return routes;
    }

    Dispatch unknownPath() {
        return unknownPath;
    }

    /** The cases of the rules that need no lock. */
    public List<CaseResult> mistakes() {
        return mistakes;
    }

    Neighbours neighbours() {
        Map<String, String> shortNames = new HashMap<>();
        Map<RouteKey, Map<Scenario, RouteKey>> narrower = new HashMap<>();
        Map<RouteKey, Set<Scenario>> foreign = new HashMap<>();
        for (MappedRoute route : routes) {
            shortNames.put(
                    route.mapping().handler(),
                    Names.clean(route.mapping().listed().shortHandler()));
            narrower.put(route.key(), route.narrowerRoutes());
            foreign.put(route.key(), route.foreignNearMisses());
        }
        Set<RouteKey> ofLibraries = routes.stream()
                .filter(route -> !route.mapping().listed().own())
                .map(MappedRoute::key)
                .collect(toSet());
        return new Neighbours(shortNames, narrower, foreign, ofLibraries);
    }
}
