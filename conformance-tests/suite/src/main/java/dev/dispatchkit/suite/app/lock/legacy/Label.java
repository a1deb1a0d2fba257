package dev.dispatchkit.suite.app.lock.legacy;

import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import java.util.List;
import java.util.Optional;

/** The left column of a line, which says what the line is about. */
sealed interface Label {
    /** A line that the block's converter looks up by its text, such as {@code interceptors}. */
    record OfPart(String text) implements Label {}

    /** A line about one request, perhaps as one caller sends it. */
    record OfScenario(Scenario scenario, Optional<Caller> caller) implements Label {}

    /** The result is empty if no lock has a line with this label. */
    static Optional<Label> parse(String text) {
        return Labels.parse(text);
    }

    /** Whether "answers like" takes this line over from the route that it names. */
    default boolean isCopiedByAnswersLike() {
        if (this instanceof OfScenario line) {
            return line.scenario().kind() != Scenario.Kind.VARIANT
                    && !line.scenario().equals(Scenario.FETCHED);
        }
        return List.of("filters", "security", "interceptors").contains(((OfPart) this).text());
    }

    /** Whether the line's phrase is an observation in format 1 as well as in format 2. */
    default boolean alwaysHasObservation() {
        if (!(this instanceof OfScenario line)) {
            return false;
        }
        return line.caller().isPresent()
                || switch (line.scenario().kind()) {
                    case THROWS, TRAILING_SLASH, OTHER_CASE, OTHER_METHOD, VARIANT, ADDED_HEADERS, DEFAULT_CACHING ->
                        false;
                    default -> true;
                };
    }
}
