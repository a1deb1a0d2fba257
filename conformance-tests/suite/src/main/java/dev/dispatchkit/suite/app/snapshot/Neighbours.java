package dev.dispatchkit.suite.app.snapshot;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The ways in which what is known of one route depends on the other routes of the application.
 *
 * @param shortNames for each handler whose name has a package or parameter types to tell it from another handler, the
 *     name without those
 * @param narrowerRoutes for each route, the variants of its request that go to a route with a narrower mapping, as
 *     {@code /orders/new} does beside {@code /orders/{id}}
 * @param foreignNearMisses for each route, the near misses that fall within another route's pattern
 * @param ofLibraries the routes whose handlers come from a library, such as Actuator's
 */
public record Neighbours(
        Map<String, String> shortNames,
        Map<RouteKey, Map<Scenario, RouteKey>> narrowerRoutes,
        Map<RouteKey, Set<Scenario>> foreignNearMisses,
        Set<RouteKey> ofLibraries) {
    public static final Neighbours NONE = new Neighbours(Map.of(), Map.of(), Map.of(), Set.of());

    public Neighbours {
        shortNames = Map.copyOf(shortNames);
        narrowerRoutes = Map.copyOf(narrowerRoutes);
        foreignNearMisses = Map.copyOf(foreignNearMisses);
        ofLibraries = Set.copyOf(ofLibraries);
    }

    public String shortName(String handler) {
        return shortNames.getOrDefault(handler, handler);
    }

    /** The route that gets this variant of another route's request, because its mapping is narrower. */
    public Optional<RouteKey> narrowerRoute(RouteKey route, Scenario variant) {
        return Optional.ofNullable(narrowerRoutes.getOrDefault(route, Map.of()).get(variant));
    }

    boolean isForeign(RouteKey route, Scenario nearMiss) {
        return foreignNearMisses.getOrDefault(route, Set.of()).contains(nearMiss);
    }
}
