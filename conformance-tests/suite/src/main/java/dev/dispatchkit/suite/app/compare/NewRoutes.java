package dev.dispatchkit.suite.app.compare;

import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.inspector.protocol.Place;
import dev.dispatchkit.suite.app.shape.PathVariables;
import dev.dispatchkit.suite.app.snapshot.Block;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Input;
import dev.dispatchkit.suite.app.snapshot.Neighbours;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Passage;
import dev.dispatchkit.suite.app.snapshot.Refusal;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.result.ChangeKind;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides what a new route means: for who gets in, and for the clients of the routes beside it. */
final class NewRoutes {
    private final boolean guardsAnyRoute;
    private final Neighbours neighbours;
    private final Set<RouteKey> known;

    /** The set has the keys of the later snapshot's routes that are not new. */
    NewRoutes(Snapshot before, Snapshot after, Set<RouteKey> known) {
        this.known = known;
        neighbours = after.neighbours().orElse(Neighbours.NONE);
        guardsAnyRoute = Stream.of(before, after)
                .flatMap(side -> side.routes().values().stream())
                .anyMatch(NewRoutes::keepsAnonymousOut);
    }

    /** The kind of a new route. The last argument stays where nothing shows that the route is harmless. */
    ChangeKind kindOf(Block.OfRoute block, ChangeKind cautious) {
        Route route = block.route();
        if (block.key().isRequest()) {
            return ChangeKind.REQUEST_ADDED;
        }
        if (!guardsAnyRoute) {
            return route.hasCallers() || cautious == ChangeKind.OPEN_ROUTE_ADDED
                    ? ChangeKind.PUBLIC_ROUTE_ADDED
                    : cautious;
        }
        if (letsAnonymousInSomehow(route)) {
            return ChangeKind.OPEN_ROUTE_ADDED;
        }
        return keepsAnonymousOut(route) ? ChangeKind.GUARDED_ROUTE_ADDED : cautious;
    }

    private static boolean letsAnonymousInSomehow(Route route) {
        Stream<Observation> ofVariants = Stream.concat(
                        Stream.of(route.callers()), route.callersByVariant().values().stream())
                .flatMap(table -> table.forRealClient().answerFor(Caller.ANONYMOUS).stream());
        Stream<Observation> ofSpellings = route
                .answers()
                .filter((scenario, answer) ->
                        scenario.kind() == Scenario.Kind.PATH_VARIANT || scenario.kind() == Scenario.Kind.FILES_LIKE)
                .values()
                .stream();
        return Stream.concat(ofVariants, ofSpellings).anyMatch(NewRoutes::isServed);
    }

    /** Static files have no stub, so they are really served. */
    private static boolean isServed(Observation answer) {
        return Observation.Reached.ALLOWED.hasOutcomeOf(answer)
                || (answer instanceof Observation.Answer sent
                        && sent.status() / 100 == 2
                        && sent.by().isEmpty());
    }

    private static boolean keepsAnonymousOut(Route route) {
        if (!route.hasCallers()) {
            return route.pipeline()
                    .access()
                    .map(AccessRule::level)
                    .filter(level -> level != AccessRule.Level.OPEN && level != AccessRule.Level.UNKNOWN)
                    .isPresent();
        }
        return route.callers()
                .forRealClient()
                .answerFor(Caller.ANONYMOUS)
                .filter(NewRoutes::isByGuard)
                .isPresent();
    }

    private static boolean isByGuard(Observation answer) {
        if (answer instanceof Observation.Reached reached) {
            return reached.reaches() == Observation.Reached.Extent.HANDLER_CHECKS;
        }
        if (answer instanceof Observation.Diverted diverted) {
            return !diverted.sentBy().isEmpty();
        }
        // Some logins answer 200 with an error in the body. The handler is out of reach all the same.
        return answer instanceof Observation.Answer sent
                && (Refusal.of(sent, Passage.UNKNOWN) == Refusal.REFUSED
                        || (!sent.by().isEmpty() && sent.status() < 500));
    }

    /**
     * Whether a new route has taken a request that the older route could never serve. The path {@code /orders/latest}
     * has no clients as long as {@code /orders/{id}} takes a number.
     */
    boolean takesOnlyRejected(Block.OfRoute older, Scenario variant) {
        return neighbours
                .narrowerRoute(older.key(), variant)
                .filter(narrower -> !known.contains(narrower))
                .filter(narrower ->
                        PathVariables.valuesIn(narrower.pattern(), older.key().pattern()).entrySet().stream()
                                .anyMatch(value -> rejects(
                                        older.route().shape().takes(Place.PATH).get(value.getKey()), value.getValue())))
                .isPresent();
    }

    private static boolean rejects(@Nullable Input input, String value) {
        if (input == null) {
            return false;
        }
        return switch (input.type()) {
            case INTEGER, LONG, NUMBER, DATE -> value.chars().noneMatch(Character::isDigit);
            case UUID -> !value.matches("\\p{XDigit}+(-\\p{XDigit}+){4}");
            default -> !input.oneOf().isEmpty() && input.oneOf().stream().noneMatch(value::equalsIgnoreCase);
        };
    }
}
