package dev.dispatchkit.suite.app.snapshot;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * How much of an application a snapshot has seen. A route is judged if any of its answers is known.
 *
 * @param total the number of routes and of the team's own requests
 * @param unjudged the routes and requests of which nothing is known, each with the reason
 * @param partial those that were judged, each with what is still unknown of it; a route that is fully known is absent
 */
public record Sight(int total, SortedMap<RouteKey, BlindSpot> unjudged, SortedMap<RouteKey, Set<BlindSpot>> partial) {
    public static Sight of(List<Block> blocks) {
        List<Block> routes = blocks.stream()
                .filter(block -> block.key().isRoute() || block.key().isRequest())
                .toList();
        SortedMap<RouteKey, BlindSpot> unjudged = new TreeMap<>();
        SortedMap<RouteKey, Set<BlindSpot>> partial = new TreeMap<>();
        for (Block block : routes) {
            Set<BlindSpot> spots = blindSpots(block.route());
            if (spots.isEmpty()) {
                continue;
            }
            if (isAnythingKnown(block.route())) {
                partial.put(block.key(), spots);
            } else {
                unjudged.put(block.key(), spots.iterator().next());
            }
        }
        return new Sight(routes.size(), unjudged, partial);
    }

    public boolean hasJudgedNothing() {
        return total > 0 && unjudged.size() == total;
    }

    /** Where no request was sent, the route is judged on what the framework declares. */
    private static boolean isAnythingKnown(Route route) {
        return route.observations().findAny().isPresent()
                ? route.observations().anyMatch(Observation::isKnown)
                : !route.pipeline().equals(Pipeline.EMPTY);
    }

    private static Set<BlindSpot> blindSpots(Route route) {
        Set<BlindSpot> spots = new LinkedHashSet<>();
        Stream.concat(Stream.of(route.callers()), route.callersByVariant().values().stream())
                .flatMap(CallerTable::tables)
                .forEach(table -> table.answers()
                        .forEach((caller, answer) ->
                                of(answer, caller.isTestUser()).ifPresent(spots::add)));
        route.answers().values().forEach(answer -> of(answer, false).ifPresent(spots::add));
        CallerTable real = route.callers().forRealClient();
        if (real.answers().values().stream().allMatch(answer -> answer.isKnown() && !answer.reachesHandler())) {
            real.behind()
                    .ifPresent(next -> spots.add(
                            new BlindSpot.NoCallerPasses(next.obstacle().name())));
        }
        if (!route.unknown().isEmpty()) {
            spots.add(new BlindSpot.Uninspected(route.unknown()));
        }
        spots.addAll(ofShape(route.shape()));
        return spots;
    }

    private static List<BlindSpot> ofShape(Shape shape) {
        List<BlindSpot> spots = new ArrayList<>();
        if (!shape.unknown().isEmpty()) {
            spots.add(new BlindSpot.UnknownInputs(shape.unknown()));
        }
        if (!shape.untried().isEmpty()) {
            spots.add(new BlindSpot.UntriedInputs(shape.untried()));
        }
        if (!shape.needsValueFor().isEmpty()) {
            spots.add(new BlindSpot.NeedsValues(shape.needsValueFor()));
        }
        return spots;
    }

    private static Optional<BlindSpot> of(Observation answer, boolean ofTestUser) {
        if (answer instanceof Observation.Flaky flaky) {
            return Optional.of(new BlindSpot.Flaky(flaky));
        }
        if (answer instanceof Observation.NotObserved notObserved) {
            return Optional.of(new BlindSpot.NotObserved(notObserved.unknown(), ofTestUser));
        }
        return answer.reachesHandler() && !answer.hasOutcomeOf(Observation.Reached.ALLOWED)
                ? Optional.of(new BlindSpot.HandlerCheck())
                : Optional.empty();
    }
}
