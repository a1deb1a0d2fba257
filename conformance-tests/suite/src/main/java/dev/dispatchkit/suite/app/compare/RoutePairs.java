package dev.dispatchkit.suite.app.compare;

import dev.dispatchkit.suite.app.pattern.UrlPattern;
import dev.dispatchkit.suite.app.snapshot.Neighbours;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Decides which route of an earlier snapshot is which route of a later one. */
final class RoutePairs {
    private RoutePairs() {}

    /** For each route of the later snapshot that the earlier one has too, the key that it had there. */
    static Map<RouteKey, RouteKey> match(Snapshot before, Snapshot after) {
        Neighbours names = after.neighbours().orElse(Neighbours.NONE);
        Function<Route, String> handler = route -> names.shortName(route.handler());
        // The surest likeness comes first. The last one finds a handler whose mapping has changed.
        List<BiFunction<RouteKey, Route, Object>> likenesses = List.of(
                (key, route) -> List.of(key.numbered(1), handler.apply(route)),
                (key, route) -> List.of(meaning(key), handler.apply(route)),
                (key, route) -> meaning(key),
                (key, route) -> key.isRoute() ? handler.apply(route) : key);

        Map<RouteKey, RouteKey> pairs = new HashMap<>();
        SortedMap<RouteKey, Route> unmatched = new TreeMap<>(before.routes());
        for (BiFunction<RouteKey, Route, Object> likeness : likenesses) {
            Map<Object, Deque<RouteKey>> waiting = new HashMap<>();
            unmatched.forEach(
                    (key, route) -> waiting.computeIfAbsent(likeness.apply(key, route), any -> new ArrayDeque<>())
                            .add(key));
            after.routes().forEach((key, route) -> {
                Deque<RouteKey> candidates = pairs.containsKey(key) ? null : waiting.get(likeness.apply(key, route));
                if (candidates != null && !candidates.isEmpty()) {
                    RouteKey earlier = candidates.remove();
                    pairs.put(key, earlier);
                    unmatched.remove(earlier);
                }
            });
        }
        return pairs;
    }

    /** Whether the two keys take the same requests, however their patterns are spelt. */
    static boolean takeSameRequests(RouteKey one, RouteKey other) {
        return one.equals(other) || meaning(one).equals(meaning(other));
    }

    private static RouteKey meaning(RouteKey key) {
        return key.isRoute()
                ? RouteKey.route(key.method(), UrlPattern.parse(key.pattern()).key(), key.qualifier())
                : key;
    }
}
