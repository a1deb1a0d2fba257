package dev.dispatchkit.inspector.core;

import dev.dispatchkit.inspector.core.join.Joiner;
import dev.dispatchkit.inspector.core.read.DispatcherReader;
import dev.dispatchkit.inspector.core.read.FilterReader;
import dev.dispatchkit.inspector.core.read.Listing;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import java.util.Optional;

/** The provider for one framework. */
public interface Framework {
    /** The two sides of one servlet that routes requests. */
    record Dispatcher(DispatcherReader reader, Joiner joiner) {}

    /** Its name and release. */
    String implementation();

    /** Whether the application sets its context path itself. In an external container the deployment does. */
    boolean ownsContextPath();

    Class<? extends Servlet> dispatcherType();

    Dispatcher dispatcher(Servlet servlet, Listing listing);

    /** For a framework that has filters of its own. */
    default Optional<FilterReader> filters() {
        return Optional.empty();
    }

    /** For a filter that holds a chain within itself. */
    default Optional<Joiner> joiner(Filter filter) {
        return Optional.empty();
    }
}
