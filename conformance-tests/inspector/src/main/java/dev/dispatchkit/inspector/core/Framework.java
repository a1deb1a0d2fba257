package dev.dispatchkit.inspector.core;

import dev.dispatchkit.inspector.core.dryrun.HandlerStub;
import dev.dispatchkit.inspector.core.instrument.Instrumenter;
import dev.dispatchkit.inspector.core.read.DispatcherReader;
import dev.dispatchkit.inspector.core.read.FilterReader;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import java.util.Optional;

/** The provider for one framework. */
public interface Framework {
    /**
     * One servlet that routes requests.
     *
     * @param door empty if none can be kept within it, so that dry runs must stop before the servlet
     */
    record Dispatcher(DispatcherReader reader, Instrumenter instrumenter, Optional<HandlerStub> stub) {}

    /** Its name and release. */
    String implementation();

    /** Whether the application sets its context path itself. In an external container the deployment does. */
    boolean ownsContextPath();

    /** The class of its servlet, by name, since an application may have only other parts of it. */
    String dispatcherType();

    Dispatcher dispatcher(Servlet servlet, ListingBuilder listing);

    /** For a framework that has filters of its own. */
    default Optional<FilterReader> filters() {
        return Optional.empty();
    }

    /** For a filter that holds a chain within itself. */
    default Optional<Instrumenter> instrumenter(Filter filter) {
        return Optional.empty();
    }
}
