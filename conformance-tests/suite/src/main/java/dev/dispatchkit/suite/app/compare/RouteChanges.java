package dev.dispatchkit.suite.app.compare;

import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.suite.app.snapshot.Block;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.core.result.ChangeKind;
import dev.dispatchkit.suite.core.result.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds how one route differs between two snapshots. */
final class RouteChanges {
    private RouteChanges() {}

    static Change added(Route route) {
        boolean open = route.callers()
                        .forRealClient()
                        .answerFor(Caller.ANONYMOUS)
                        .equals(Optional.of(Observation.Reached.ALLOWED))
                || route.pipeline().access().equals(Optional.of(AccessRule.OPEN));
        return new Change(
                open ? ChangeKind.OPEN_ROUTE_ADDED : ChangeKind.ROUTE_ADDED, new Change.OfRoute(route.handler()));
    }

    static Change removed(Route route) {
        return new Change(ChangeKind.ROUTE_REMOVED, new Change.OfRoute(route.handler()));
    }

    static List<Change> between(Block.OfRoute then, Block.OfRoute now) {
        Route before = then.route();
        Route after = now.route();
        List<Change> changes = new ArrayList<>();
        if (!RoutePairs.takeSameRequests(then.key(), now.key())) {
            changes.add(new Change(
                    ChangeKind.ROUTE_REMAPPED, new Change.OfMapping(after.handler(), then.key(), now.key())));
        }
        if (!before.destination().equals(after.destination())) {
            changes.add(new Change(
                    ChangeKind.HANDLER_CHANGED,
                    new Change.OfDestination(
                            Scenario.PLAIN, Optional.of(before.destination()), Optional.of(after.destination()))));
        }
        boolean route = now.key().isRoute();
        if (route && before.takenBy().isPresent() != after.takenBy().isPresent()) {
            // On one side the route gets no request, so nothing else is known of it there.
            return changes;
        }

        List<Change> ofCallers = AnswerChanges.ofCallers(before, after);
        changes.addAll(ofCallers);
        // Most other answers follow from who gets through. They are left out only behind a change that is red anyway.
        boolean explained = ofCallers.stream().anyMatch(RouteChanges::altersWhoGetsThrough);
        boolean oneSideUnread =
                route && before.unknown().isEmpty() != after.unknown().isEmpty();
        if (!(explained && oneSideUnread)) {
            boolean lost = oneSideUnread && before.unknown().isEmpty();
            DeclaredChanges.ofUnknown(before.unknown(), after.unknown())
                    .forEach(change ->
                            changes.add(lost ? new Change(ChangeKind.ROUTE_LOST, change.arguments()) : change));
        }
        if (oneSideUnread && !(before.hasCallers() && after.hasCallers())) {
            return changes;
        }
        changes.addAll(behindCallers(then, now, explained));
        return changes;
    }

    /** The changes that a caller meets who gets through. The flag tells whether it has changed who does. */
    private static List<Change> behindCallers(Block.OfRoute then, Block.OfRoute now, boolean explained) {
        Route before = then.route();
        Route after = now.route();
        List<Change> changes = new ArrayList<>();
        if (!explained) {
            changes.addAll(AnswerChanges.ofScenarios(before, after));
        }
        // Nothing is bound for a route that no caller gets to, and the change in its callers says so already.
        Stream.concat(
                        InputChanges.between(then, now).stream(),
                        OutputChanges.between(before.shape(), after.shape()).stream())
                .filter(change -> !(explained && change.severity() == Severity.LOST))
                .forEach(changes::add);
        DeclaredChanges.ofRoute(before, after).stream()
                .filter(change -> !(explained && isOfPlainAccess(change)))
                .forEach(changes::add);
        return changes;
    }

    private static boolean altersWhoGetsThrough(Change change) {
        return change.severity().isRed()
                && change.arguments() instanceof Change.OfAnswer answer
                && answer.before().filter(Observation::isKnown).isPresent()
                && answer.detail().isEmpty();
    }

    private static boolean isOfPlainAccess(Change change) {
        return change.arguments() instanceof Change.OfAccess access
                && access.scenario().equals(Scenario.PLAIN);
    }
}
