package dev.dispatchkit.inspector.core;

import dev.dispatchkit.inspector.core.dryrun.Door;
import dev.dispatchkit.inspector.core.dryrun.DryRun;
import dev.dispatchkit.inspector.core.join.Bypass;
import dev.dispatchkit.inspector.core.join.BypassableFilter;
import dev.dispatchkit.inspector.core.join.Joiner;
import dev.dispatchkit.inspector.core.read.ApplicationReader;
import dev.dispatchkit.inspector.core.read.DispatcherReader;
import dev.dispatchkit.inspector.core.read.Listing;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
import dev.dispatchkit.inspector.core.servlet.Container;
import dev.dispatchkit.inspector.core.servlet.FrontControllers;
import dev.dispatchkit.inspector.core.servlet.ServletMap;
import dev.dispatchkit.inspector.core.servlet.Servlets;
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

/** Puts the providers of an application's frameworks together, to read it and to join it. */
final class Inspector {
    private final ServletContext context;
    private final List<Framework> frameworks;
    private final ApplicationReader reader;
    private final List<Joiner> joiners = new ArrayList<>();
    private final Map<String, Door> doors = new HashMap<>();
    private final Listing listing = new Listing();
    private final Map<String, DispatcherReader> dispatchers = new TreeMap<>();
    private final Set<String> implementations = new LinkedHashSet<>();
    private boolean observed;

    Inspector(ServletContext context, List<Framework> frameworks, String root) {
        this.context = context;
        this.frameworks = frameworks;
        Container container = Container.of(context);
        for (String name :
                new TreeSet<>(new ServletMap(context).servletByPattern().values())) {
            frameworks.stream()
                    .filter(framework -> !name.startsWith(Servlets.NAMES)
                            && Servlets.isOfType(context, name, framework.dispatcherType()))
                    .findFirst()
                    .ifPresent(framework -> add(name, framework, () -> container.servlet(name)));
        }
        for (Container.FilterMapping mapping : container.filters()) {
            if (Wrapper.unwrap(mapping.filter()) instanceof Servlet both) {
                frameworks.stream()
                        .filter(framework -> Names.extend(both.getClass(), framework.dispatcherType()))
                        .findFirst()
                        .ifPresent(framework -> add(ApplicationReader.keyOf(mapping), framework, () -> both));
            }
        }
        reader = new ApplicationReader(
                context,
                root,
                container.filters(),
                frameworks.stream()
                        .flatMap(framework -> framework.filters().stream())
                        .toList(),
                dispatchers,
                listing);
        reader.filters().stream()
                .map(Container.FilterMapping::filter)
                .distinct()
                .forEach(filter ->
                        frameworks.forEach(framework -> framework.joiner(filter).ifPresent(joiners::add)));
    }

    /** One that cannot be started or read stays a plain servlet, before which dry runs stop. */
    private void add(String key, Framework framework, Supplier<Servlet> servlet) {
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
            dispatchers.put(key, dispatcher.reader());
            joiners.add(dispatcher.joiner());
            dispatcher.door().ifPresent(door -> doors.put(key, door));
            implementations.add(framework.implementation());
        });
    }

    ApplicationReader reader() {
        return reader;
    }

    /** By the names of their servlets. */
    Map<String, Door> doors() {
        return doors;
    }

    Map<String, Object> listing() {
        Map<String, Object> all = reader.listing();
        all.put(
                "implementation",
                (implementations.isEmpty() ? "Servlets" : String.join(" and ", implementations)) + " on "
                        + context.getServerInfo());
        all.put("ownsContextPath", frameworks.stream().anyMatch(Framework::ownsContextPath));
        all.put("door", true);
        return all;
    }

    synchronized void observe() {
        if (!observed) {
            joiners.forEach(Joiner::observe);
            observed = true;
        }
    }

    void prepareDryRuns() {
        joiners.forEach(Joiner::prepareDryRuns);
    }

    /** Puts a {@link BypassableFilter} round each of the application's filters, and likewise for all that they and the dispatchers hold. */
    void admit(Bypass bypass) {
        joiners.forEach(joiner -> joiner.admit(bypass));
        for (Container.FilterMapping mapping : reader.filters()) {
            if (!(mapping.filter() instanceof BypassableFilter)) {
                String name = reader.nameOf(mapping);
                Filter worker = reader.worker(mapping);
                DryRun.Part part = new DryRun.Part(
                        name,
                        Names.ofGuard(worker.getClass(), name),
                        FrontControllers.isOne(worker) && !doors.containsKey(ApplicationReader.keyOf(mapping))
                                ? DryRun.Part.Kind.FRONT_CONTROLLER
                                : DryRun.Part.Kind.PLAIN);
                mapping.replace(new BypassableFilter(mapping.filter(), part, bypass));
            }
        }
    }
}
