package dev.dispatchkit.suite.app.snapshot;

import java.util.List;
import java.util.Optional;

/**
 * Where the framework says that a request or an exception would go. Nothing was sent to learn this. A lock tells the
 * variants apart by their components, so no two variants may share a component's name.
 */
public sealed interface Destination {
    OwnHandler SAME_WAY = new OwnHandler(Optional.empty());
    NoMatch NO_MATCH = new NoMatch();

    /**
     * A variant of the request reaches the route's own handler.
     *
     * @param pipeline what stands in front of the handler for this variant; absent if that is the route's own pipeline
     */
    record OwnHandler(Optional<Pipeline> pipeline) implements Destination {
        public static OwnHandler through(Pipeline variant, Pipeline usual) {
            return variant.equals(usual) ? SAME_WAY : new OwnHandler(Optional.of(variant));
        }
    }

    /** The request goes to the handler of this name. */
    record Handler(String goesTo) implements Destination {}

    /**
     * The framework rejects the request.
     *
     * @param tie the handlers that match equally well, if that is the reason
     * @param then the application's exception handler that writes the answer, or empty
     */
    record Rejected(int status, List<String> tie, String then) implements Destination {
        public Rejected {
            if (status < 100 || status > 999) {
                throw new IllegalArgumentException("a rejection needs a status from 100 to 999");
            }
            tie = List.copyOf(tie);
        }
    }

    /**
     * Where an exception goes. One of the two may be empty.
     *
     * @param resolvedBy the application's exception handler
     * @param resolvedAs the status that is declared for the exception or its handler
     */
    record Resolved(String resolvedBy, String resolvedAs) implements Destination {}

    /** In a lock, a near miss that did miss: it is treated like an unknown path, or as a request for another route. */
    record NoMatch() implements Destination {}

    /** The look-up could not be completed. */
    record Unknown(String unknown) implements Destination {}
}
