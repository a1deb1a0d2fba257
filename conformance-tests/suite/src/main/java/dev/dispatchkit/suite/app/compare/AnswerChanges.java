package dev.dispatchkit.suite.app.compare;

import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.core.result.ChangeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds how the dry runs and real requests of one route differ between two snapshots. */
final class AnswerChanges {
    private AnswerChanges() {}

    /** The changes in what each caller gets for the route's plainest request. */
    static List<Change> ofCallers(Route before, Route after) {
        return before.hasCallers() && after.hasCallers()
                ? ofTable(Scenario.PLAIN, before.callers(), after.callers())
                : List.of();
    }

    /** The changes in every other request to the route. */
    static List<Change> ofScenarios(Route before, Route after) {
        // The other requests are sent only once some caller is known to get through.
        boolean flaky = before.callers().isFlaky() || after.callers().isFlaky();
        boolean oneSideStoppedEarly = flaky
                || before.answers().has(Scenario.FOREIGN_ORIGIN)
                        != after.answers().has(Scenario.FOREIGN_ORIGIN);

        List<Change> changes = new ArrayList<>();
        for (Scenario variant : before.callersByVariant().scenariosWith(after.callersByVariant())) {
            boolean onBothSides = before.callersByVariant().has(variant)
                    && after.callersByVariant().has(variant);
            if ((onBothSides || !flaky) && isSentAsEachCaller(before, variant) && isSentAsEachCaller(after, variant)) {
                changes.addAll(ofTable(variant, before.callersFor(variant), after.callersFor(variant)));
            }
        }
        for (Scenario scenario : before.answers().scenariosWith(after.answers())) {
            boolean onBothSides =
                    before.answers().has(scenario) && after.answers().has(scenario);
            // Folders of static files come and go with each build of a front end, and that is no change.
            boolean unpairedIsNoChange = oneSideStoppedEarly || scenario.kind() == Scenario.Kind.FILES_LIKE;
            if (onBothSides || !unpairedIsNoChange) {
                changes.addAll(ofScenario(scenario, before, after));
            }
        }
        return changes;
    }

    /** A near miss that finds no handler is sent by one caller alone, so no table of callers applies to it. */
    private static boolean isSentAsEachCaller(Route route, Scenario variant) {
        return route.hasCallers()
                && (!variant.isNearMiss()
                        || route.callersByVariant().has(variant)
                        || route.answers()
                                .get(variant)
                                .filter(Observation::reachesHandler)
                                .isPresent());
    }

    private static List<Change> ofTable(Scenario scenario, CallerTable before, CallerTable after) {
        List<Change> changes = new ArrayList<>();
        for (Caller caller : before.callersWith(after)) {
            Optional<Observation> was = before.answerFor(caller);
            Optional<Observation> is = after.answerFor(caller);
            // A caller whose answer is flaky has not been checked, which is worth a warning even if the lock agrees.
            if (!areAlike(was, is)
                    || is.filter(Observation.Flaky.class::isInstance).isPresent()) {
                changes.addAll(AnswerKinds.classify(
                        new Change.OfAnswer(scenario, Optional.of(caller), was, is, Optional.empty())));
            }
        }
        before.behind()
                .ifPresent(earlier -> changes.addAll(behindObstacle(scenario, earlier, after, changes.isEmpty())));
        return changes;
    }

    /**
     * The tables behind the obstacles are paired by their order, since a filter may have been renamed.
     *
     * @param sameInFront whether every caller gets the same answer from the obstacle as before
     */
    private static List<Change> behindObstacle(
            Scenario scenario, CallerTable.Behind earlier, CallerTable after, boolean sameInFront) {
        Scenario past = scenario.past(after.behind().orElse(earlier).obstacle());
        if (after.behind().isPresent()) {
            return ofTable(past, earlier.callers(), after.behind().get().callers());
        }
        Observation unknown = new Observation.NotObserved(
                "no dry run gets past " + earlier.obstacle().name());
        return sameInFront
                ? ofTable(past, earlier.callers(), CallerTable.of(Map.of(Caller.ANONYMOUS, unknown)))
                : List.of();
    }

    private static List<Change> ofScenario(Scenario scenario, Route before, Route after) {
        Optional<Observation> was = answerOrDefault(before, scenario);
        Optional<Observation> is = answerOrDefault(after, scenario);
        if (areAlike(was, is) || (scenario.isException() && isOnlyNamedOrUnnamed(was, is, before))) {
            return List.of();
        }
        Change.OfAnswer difference = new Change.OfAnswer(scenario, Optional.empty(), was, is, Optional.empty());
        return scenario.isNearMiss() && (was.isEmpty() || is.isEmpty())
                ? List.of(new Change(ChangeKind.NEAR_MISS_UNPAIRED, difference))
                : AnswerKinds.classify(difference);
    }

    /** An exception is no change if its class is gone, or if it is newly named and gets the answer that it always got. */
    private static boolean isOnlyNamedOrUnnamed(Optional<Observation> was, Optional<Observation> is, Route before) {
        return is.isEmpty() || (was.isEmpty() && areAlike(before.answers().get(Scenario.UNEXPECTED_EXCEPTION), is));
    }

    /** Some scenarios are recorded only if their answer differs from that of a simpler request. */
    private static Optional<Observation> answerOrDefault(Route route, Scenario scenario) {
        return route.answers().get(scenario).or(() -> switch (scenario.kind()) {
            case IN_BROWSER, PAST_LOGIN -> route.callers().answerFor(Caller.ANONYMOUS);
            case PAST_LOGIN_IN_BROWSER -> answerOrDefault(route, Scenario.IN_BROWSER);
            case WITHOUT_CSRF_TOKEN -> Optional.of(Observation.Reached.ALLOWED);
            case FROM_ORIGIN -> route.answers().get(Scenario.FOREIGN_ORIGIN);
            case PREFLIGHT -> route.answers().get(Scenario.FOREIGN_PREFLIGHT);
            case ADDED_HEADERS, DEFAULT_CACHING -> Optional.of(new Observation.HeaderValues(List.of()));
            default -> Optional.empty();
        });
    }

    private static boolean areAlike(Optional<Observation> one, Optional<Observation> other) {
        return (one.isPresent() && other.isPresent()) ? one.get().isLike(other.get()) : one.equals(other);
    }
}
