package dev.dispatchkit.inspector.core;

import dev.dispatchkit.inspector.core.dryrun.HandlerStub;
import dev.dispatchkit.inspector.core.instrument.Instrumenter;
import dev.dispatchkit.inspector.core.read.DispatcherReader;
import dev.dispatchkit.inspector.core.read.FilterReader;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import java.util.Optional;

/**
 * Connects the inspector to one web framework. An implementation is called a provider, and {@code Frameworks} lists
 * them.
 */
public interface Framework {
    /**
     * What the provider supplies for one servlet that routes requests.
     *
     * @param stub empty if no stub can be installed inside the servlet; dry runs then stop in front of the servlet
     */
    record Dispatcher(DispatcherReader reader, Instrumenter instrumenter, Optional<HandlerStub> stub) {}

    /** Returns the framework's name and version. */
    String implementation();

    /** Returns whether the application sets its own context path. In an external container, the deployment sets it. */
    boolean ownsContextPath();

    /**
     * Returns the class name of the framework's servlet. It is a name because the class may be missing from the
     * application.
     */
    String dispatcherType();

    Dispatcher dispatcher(Servlet servlet, ListingBuilder listing);

    /** Returns a reader for the framework's own servlet filters, if it has any. */
    default Optional<FilterReader> filters() {
        return Optional.empty();
    }

    /** Returns an instrumenter if the filter contains a chain of further filters, as Spring Security's does. */
    default Optional<Instrumenter> instrumenter(Filter filter) {
        return Optional.empty();
    }
}
