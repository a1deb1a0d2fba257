package dev.dispatchkit.inspector.core.read;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;

/**
 * Reads one servlet that routes requests. No method may run a handler, an interceptor or a filter of the application.
 */
public interface DispatcherReader {
    /** Adds the servlet's mappings to the listing, with this servlet path in front of each pattern. */
    void list(String prefix);

    void lookUp(HttpServletRequest request, DispatchBuilder dispatch);

    /**
     * Returns whether a dispatcher that is registered as a filter handles this request itself, instead of passing it
     * on.
     */
    default boolean takes(HttpServletRequest request) {
        return true;
    }

    /** Returns whether the fixture's routes can be added to this dispatcher. */
    default boolean servesFixture() {
        return true;
    }

    /** Records the choices that the dispatcher's configuration shows. */
    void readChoices(Choices choices);

    /**
     * Returns the application's handler whose pattern affects how this unmatched request for the fixture is rejected,
     * if there is one.
     */
    default Optional<String> overlapping(HttpServletRequest request) {
        return Optional.empty();
    }
}
