package dev.dispatchkit.suite.app.rules;

import java.util.List;
import java.util.Optional;

/** What a rule asks of each route that it covers. */
public sealed interface Demand {
    /** The caller whom the demand is about, as the rule names it. */
    default Optional<String> callerName() {
        return Optional.empty();
    }

    record Refuses(String caller) implements Demand {
        @Override
        public Optional<String> callerName() {
            return Optional.of(caller);
        }
    }

    record Admits(String caller) implements Demand {
        @Override
        public Optional<String> callerName() {
            return Optional.of(caller);
        }
    }

    /** A request passes these filters and interceptors, in this order. */
    record Passes(List<String> names) implements Demand {}

    /** Every error has this media type. */
    record ErrorsAre(String type) implements Demand {}

    /** A successful GET has a validator that gives 304. */
    record Revalidates() implements Demand {}
}
