package dev.dispatchkit.suite.app.collect;

import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.app.snapshot.ByScenario;
import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Everything that the framework's look-ups have shown of one route.
 *
 * @param variants the near misses, and the other requests that reach the handler; dry runs are sent for these
 * @param losses the requests within the route's mapping that go to another mapping
 */
record MappedRoute(Reach reach, SortedMap<Scenario, Variant> variants, SortedMap<Scenario, Variant> losses) {
    /** Where two variants have the same name, the later one stands. */
    static MappedRoute of(Reach reach, List<Variant> found) {
        SortedMap<Scenario, Variant> variants = new TreeMap<>();
        SortedMap<Scenario, Variant> losses = new TreeMap<>();
        found.forEach(one -> (one.rival().isPresent() ? losses : variants).put(one.scenario(), one));
        return new MappedRoute(
                reach, Collections.unmodifiableSortedMap(variants), Collections.unmodifiableSortedMap(losses));
    }

    Mapping mapping() {
        return reach.mapping();
    }

    RouteKey key() {
        return mapping().key();
    }

    /** The route as the framework declares it. */
    Route declared() {
        Route route = reach.route();
        Map<Scenario, Destination> lookups = new HashMap<>(route.lookups().entries());
        losses.forEach((scenario, loss) -> lookups.put(scenario, loss.destination()));
        variants.forEach((scenario, variant) -> {
            if (scenario.isNearMiss() || !variant.destination().equals(Destination.SAME_WAY)) {
                lookups.put(scenario, variant.destination());
            }
        });
        return route.withLookups(ByScenario.of(lookups));
    }

    /** The variants that go to a mapping which is narrower than this one, each with that mapping's key. */
    Map<Scenario, RouteKey> narrowerRoutes() {
        Map<Scenario, RouteKey> narrower = new HashMap<>();
        losses.forEach((scenario, loss) -> {
            Mapping rival = loss.rival().orElseThrow();
            if (loss.destination() instanceof Destination.Handler && rival.isNarrowerThan(mapping())) {
                narrower.put(scenario, rival.key());
            }
        });
        return narrower;
    }

    /** The near misses that fall within another route's pattern. */
    Set<Scenario> foreignNearMisses() {
        return variants.values().stream()
                .filter(variant -> variant.scenario().isNearMiss() && variant.fallsToAnotherRoute())
                .map(Variant::scenario)
                .collect(toSet());
    }
}
