package dev.dispatchkit.inspector.core;

import dev.dispatchkit.inspector.core.dryrun.HandlerStub;
import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.instrument.Bypass;
import dev.dispatchkit.inspector.core.instrument.BypassableFilter;
import dev.dispatchkit.inspector.core.instrument.Instrumenter;
import dev.dispatchkit.inspector.core.read.ApplicationReader;
import dev.dispatchkit.inspector.core.read.DispatcherReader;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
import dev.dispatchkit.inspector.core.servlet.Container;
import dev.dispatchkit.inspector.core.servlet.FrontControllers;
import dev.dispatchkit.inspector.core.servlet.ServletMap;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import dev.dispatchkit.inspector.protocol.RouteListing;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;

/**
 * Combines the providers of an application's frameworks, in order to read and instrument the application as a whole.
 */
final class InspectedApplication {
    private final ServletContext context;
    private final List<Framework> frameworks;
    private final ApplicationReader reader;
    private final List<Instrumenter> instrumenters;
    private final Map<String, HandlerStub> stubs;
    private final String implementation;
    private boolean reporting;

    private InspectedApplication(
            ServletContext context, List<Framework> frameworks, ApplicationReader reader, Dispatchers found) {
        this.context = context;
        this.frameworks = frameworks;
        this.reader = reader;
        instrumenters = List.copyOf(found.instrumenters);
        stubs = Map.copyOf(found.stubs);
        implementation = found.implementations.isEmpty() ? "Servlets" : String.join(" and ", found.implementations);
    }

    /** Finds the application's dispatcher servlets, and starts those that no request has reached yet. */
    static InspectedApplication read(ServletContext context, List<Framework> frameworks, String root) {
        Container container = Container.of(context);
        Dispatchers found = new Dispatchers(context);
        for (String name :
                new TreeSet<>(new ServletMap(context).servletByPattern().values())) {
            frameworks.stream()
                    .filter(framework -> !name.startsWith(Servlets.NAMES)
                            && Servlets.isOfType(context, name, framework.dispatcherType()))
                    .findFirst()
                    .ifPresent(framework -> found.add(name, framework, () -> container.servlet(name)));
        }
        for (Container.FilterMapping mapping : container.filters()) {
            if (Wrapper.unwrap(mapping.filter()) instanceof Servlet both) {
                frameworks.stream()
                        .filter(framework -> Names.extend(both.getClass(), framework.dispatcherType()))
                        .findFirst()
                        .ifPresent(framework -> found.add(ApplicationReader.keyOf(mapping), framework, () -> both));
            }
        }
        ApplicationReader reader = new ApplicationReader(
                context,
                root,
                container.filters(),
                frameworks.stream()
                        .flatMap(framework -> framework.filters().stream())
                        .toList(),
                found.readers,
                found.listing);
        reader.filters().stream()
                .map(Container.FilterMapping::filter)
                .distinct()
                .forEach(filter -> frameworks.forEach(
                        framework -> framework.instrumenter(filter).ifPresent(found.instrumenters::add)));
        return new InspectedApplication(context, frameworks, reader, found);
    }

    /** Collects what the providers return for each dispatcher servlet. */
    private static final class Dispatchers {
        final ServletContext context;
        final ListingBuilder listing = new ListingBuilder();
        final Map<String, DispatcherReader> readers = new TreeMap<>();
        final List<Instrumenter> instrumenters = new ArrayList<>();
        final Map<String, HandlerStub> stubs = new HashMap<>();
        final Set<String> implementations = new LinkedHashSet<>();

        Dispatchers(ServletContext context) {
            this.context = context;
        }

        /** A dispatcher that cannot be started or read is treated as a plain servlet, so dry runs stop in front of it. */
        void add(String key, Framework framework, Supplier<Servlet> servlet) {
            Servlet started;
            try {
                started = servlet.get();
            } catch (RuntimeException e) {
                context.log("The servlet " + key + " does not start", e);
                listing.unknown("The servlet " + key + " does not start");
                return;
            }
            listing.add("The inside of " + key, () -> {
                Framework.Dispatcher dispatcher = framework.dispatcher(started, listing);
                readers.put(key, dispatcher.reader());
                instrumenters.add(dispatcher.instrumenter());
                dispatcher.stub().ifPresent(stub -> stubs.put(key, stub));
                implementations.add(framework.implementation());
            });
        }
    }

    ApplicationReader reader() {
        return reader;
    }

    /** Returns the handler stubs by servlet name. */
    Map<String, HandlerStub> stubs() {
        return stubs;
    }

    RouteListing listing() {
        return reader.listing(
                implementation + " on " + context.getServerInfo(),
                frameworks.stream().anyMatch(Framework::ownsContextPath));
    }

    synchronized void reportExceptionHandlers() {
        if (!reporting) {
            instrumenters.forEach(Instrumenter::reportExceptionHandlers);
            reporting = true;
        }
    }

    void prepareDryRuns() {
        instrumenters.forEach(Instrumenter::prepareDryRuns);
    }

    /**
     * Wraps each of the application's filters in a {@link BypassableFilter}, and has the providers wrap their security
     * filters and interceptors.
     */
    void installBypass(Bypass bypass) {
        instrumenters.forEach(instrumenter -> instrumenter.installBypass(bypass));
        for (Container.FilterMapping mapping : reader.filters()) {
            if (!(mapping.filter() instanceof BypassableFilter)) {
                String name = reader.nameOf(mapping);
                Filter worker = reader.worker(mapping);
                TracedRequest.Part part = new TracedRequest.Part(
                        name,
                        Names.ofGuard(worker.getClass(), name),
                        FrontControllers.isOne(worker) && !stubs.containsKey(ApplicationReader.keyOf(mapping))
                                ? TracedRequest.Part.Kind.FRONT_CONTROLLER
                                : TracedRequest.Part.Kind.PLAIN);
                mapping.replace(new BypassableFilter(mapping.filter(), part, bypass));
            }
        }
    }
}
