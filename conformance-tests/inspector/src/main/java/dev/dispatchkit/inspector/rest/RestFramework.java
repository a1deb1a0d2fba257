package dev.dispatchkit.inspector.rest;

import dev.dispatchkit.inspector.core.Framework;
import dev.dispatchkit.inspector.core.dryrun.MethodGuard;
import dev.dispatchkit.inspector.core.instrument.Instrumenter;
import dev.dispatchkit.inspector.core.read.DispatcherReader;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.servlet.Launch;
import jakarta.servlet.Servlet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** The provider for one implementation of Jakarta REST. */
public record RestFramework(
        @Override String implementation,
        @Override String dispatcherType,
        BiFunction<Servlet, ListingBuilder, DispatcherReader> reader)
        implements Framework {
    /**
     * Returns a provider for each supported implementation. The list is empty unless dispatchkit started the
     * application and asked for REST support.
     */
    public static List<Framework> present(MethodGuard guard) {
        if (!Boolean.getBoolean("dispatchkit.launch.rest")) {
            return List.of();
        }
        return List.of(
                new RestFramework(
                        "Jersey",
                        "org.glassfish.jersey.servlet.ServletContainer",
                        (servlet, listing) -> Implementations.jersey(servlet, listing, guard)),
                new RestFramework(
                        "RESTEasy",
                        "org.jboss.resteasy.plugins.server.servlet.HttpServletDispatcher",
                        (servlet, listing) -> Implementations.resteasy(servlet, listing, guard)),
                new RestFramework(
                        "CXF",
                        "org.apache.cxf.transport.servlet.CXFNonSpringServlet",
                        (servlet, listing) -> Implementations.cxf(servlet, listing, guard)));
    }

    @Override
    public boolean ownsContextPath() {
        return !Launch.isHosted();
    }

    /**
     * The stub is registered as request filters while the application is read, so nothing is left to install. No
     * instrumenter is needed, because the fixture adds no routes here.
     */
    @Override
    public Dispatcher dispatcher(Servlet servlet, ListingBuilder listing) {
        return new Dispatcher(reader.apply(servlet, listing), Instrumenter.NONE, Optional.of(request -> {}));
    }
}
