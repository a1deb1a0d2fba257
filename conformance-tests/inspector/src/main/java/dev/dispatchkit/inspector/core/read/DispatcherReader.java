package dev.dispatchkit.inspector.core.read;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;

/** Reads one servlet that routes requests. None of it may run a handler, an interceptor or a filter of the application. */
public interface DispatcherReader {
    /** Lists its mappings, as they are below one path of the servlet. */
    void list(String prefix);

    void lookUp(HttpServletRequest request, DispatchBuilder dispatch);

    /** For one that is registered as a filter: whether it keeps this request from the servlets behind it. */
    default boolean takes(HttpServletRequest request) {
        return true;
    }

    /** Whether the fixture's routes can be put on it. */
    default boolean servesFixture() {
        return true;
    }

    /** Notes what its configuration shows. */
    void readChoices(Choices choices);

    /** The application's handler that has a say in how this request for the fixture misses, if any has. */
    default Optional<String> overlapping(HttpServletRequest request) {
        return Optional.empty();
    }
}
