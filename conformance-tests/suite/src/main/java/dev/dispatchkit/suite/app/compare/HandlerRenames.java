package dev.dispatchkit.suite.app.compare;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Neighbours;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Tells a renamed handler from requests that now go to another handler. A route's handler was only renamed if its new
 * name is not that of a handler which the application already had, and if its old name has not moved to another route.
 */
final class HandlerRenames {
    private static final Pattern NAMED_AFTER_CODE = Pattern.compile(
            "(a lambda in |servlet )?\\p{javaJavaIdentifierStart}[\\p{javaJavaIdentifierPart}.]*(\\(.*\\))?");

    private final Neighbours names;
    private final boolean hasDryRuns;
    private final Set<RouteKey> renamedRoutes = new HashSet<>();
    private final Map<String, String> laterNames = new HashMap<>();

    /** The map gives the earlier key of each route that both snapshots have. */
    HandlerRenames(Snapshot before, Snapshot after, Map<RouteKey, RouteKey> earlierKeys) {
        names = after.neighbours().orElse(Neighbours.NONE);
        hasDryRuns = after.coverage().has(Coverage.Source.DRY_RUNS);
        Map<RouteKey, String> earlierNames = new HashMap<>();
        earlierKeys.forEach((key, earlier) -> earlierNames.put(
                key,
                names.shortName(requireNonNull(before.routes().get(earlier)).handler())));

        // Overloaded methods share a short name, so a handler that has kept its route is known by its full name.
        Set<String> kept = new HashSet<>();
        Set<String> moved = new HashSet<>();
        Set<String> displaced = new HashSet<>();
        Map<RouteKey, Route> unpaired = new HashMap<>(before.routes());
        earlierKeys.values().forEach(unpaired::remove);
        unpaired.values().forEach(route -> displaced.add(route.handler()));
        after.routes().forEach((key, route) -> {
            String now = names.shortName(route.handler());
            if (now.equals(earlierNames.get(key))) {
                kept.add(route.handler());
            } else {
                moved.add(now);
                displaced.add(earlierNames.getOrDefault(key, ""));
            }
        });

        after.routes().forEach((key, route) -> {
            String was = earlierNames.getOrDefault(key, "");
            String now = names.shortName(route.handler());
            boolean existed = kept.contains(route.handler()) || displaced.contains(now);
            if (key.isRoute()
                    && isOfCode(was)
                    && isOfCode(now)
                    && !was.equals(now)
                    && !existed
                    && !moved.contains(was)) {
                renamedRoutes.add(key);
                laterNames.putIfAbsent(was, now);
            }
        });
    }

    /** The name of a view controller is its view or its redirect, so another name there is another answer. */
    private static boolean isOfCode(String handler) {
        return NAMED_AFTER_CODE.matcher(handler).matches();
    }

    boolean wasRenamed(RouteKey key) {
        return renamedRoutes.contains(key);
    }

    /** The earlier route, with the later names for the handlers that its requests were forwarded to. */
    Route apply(Route earlier) {
        return laterNames.isEmpty()
                ? earlier
                : earlier.mapObservations(answer -> answer instanceof Observation.Diverted diverted
                        ? new Observation.Diverted(laterName(diverted.goesTo()), diverted.sentBy())
                        : answer);
    }

    /** Whether the two destinations differ only in the names of renamed handlers. */
    boolean areSame(Destination before, Destination after) {
        if (before instanceof Destination.Handler was && after instanceof Destination.Handler is) {
            return names.shortName(is.goesTo()).equals(laterNames.get(names.shortName(was.goesTo())));
        }
        if (!(before instanceof Destination.Rejected was) || !(after instanceof Destination.Rejected is)) {
            return false;
        }
        // Dry runs show what an advice answers, so its name may then change too.
        boolean renamedAdvice = hasDryRuns
                && !was.then().isEmpty()
                && !is.then().isEmpty()
                && !was.then().equals(is.then());
        return (renamedAdvice
                        || (was.then().equals(is.then()) && was.tie().stream().anyMatch(laterNames::containsKey)))
                && was.status() == is.status()
                && sorted(was.tie(), name -> laterName(names.shortName(name)))
                        .equals(sorted(is.tie(), names::shortName));
    }

    private String laterName(String handler) {
        return laterNames.getOrDefault(handler, handler);
    }

    private static List<String> sorted(List<String> handlers, UnaryOperator<String> naming) {
        return handlers.stream().map(naming).sorted().toList();
    }
}
