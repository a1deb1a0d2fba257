package dev.dispatchkit.suite.app.compare;

import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.core.result.ChangeKind;
import java.util.Optional;
import java.util.function.Function;

/** Locks of formats 1 and 2 keep the colours that they had in the releases which wrote them. */
final class EarlierKinds {
    private EarlierKinds() {}

    static Change of(Change change) {
        ChangeKind kind = switch (change.kind()) {
            case ROUTE_LOST -> ChangeKind.UNKNOWN_PART_CHANGED;
            case ANSWER_LOST ->
                isFlaky(change, Change.OfAnswer::after) ? ChangeKind.ANSWER_FLAKY : ChangeKind.ANSWER_NOW_UNKNOWN;
            case UNKNOWN_NOW_ADMITTED ->
                isFlaky(change, Change.OfAnswer::before) ? ChangeKind.ANSWER_WAS_UNKNOWN : change.kind();
            default -> change.kind();
        };
        return new Change(kind, change.arguments());
    }

    private static boolean isFlaky(Change change, Function<Change.OfAnswer, Optional<Observation>> side) {
        return change.arguments() instanceof Change.OfAnswer answer
                && side.apply(answer)
                        .filter(Observation.Flaky.class::isInstance)
                        .isPresent();
    }
}
