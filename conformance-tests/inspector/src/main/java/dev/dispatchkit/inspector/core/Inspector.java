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
import dev.dispatchkit.inspector.core.servlet.Container;
import dev.dispatchkit.inspector.core.servlet.FrontControllers;
import dev.dispatchkit.inspector.core.servlet.ServletMap;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** Puts the providers of an application's frameworks together, to read it and to join it. */
final class Inspector {
    private final ServletContext context;
    private final List<Framework> frameworks;
    private final ApplicationReader reader;
    private final List<Joiner> joiners = new ArrayList<>();
    private final Map<String, Door> doors = new HashMap<>();
    private boolean observed;

    /** The first framework is the one that has started the application. */
    Inspector(ServletContext context, List<Framework> frameworks, String root) {
        this.context = context;
        this.frameworks = frameworks;
        Container container = Container.of(context);
        Listing listing = new Listing();
        Map<String, DispatcherReader> dispatchers = new TreeMap<>();
        for (String name :
                new TreeSet<>(new ServletMap(context).servletByPattern().values())) {
            frameworks.stream()
                    .filter(framework -> !name.startsWith(Servlets.NAMES)
                            && Servlets.isOfType(context, name, framework.dispatcherType()))
                    .findFirst()
                    .map(framework -> framework.dispatcher(container.servlet(name), listing))
                    .ifPresent(dispatcher -> {
                        dispatchers.put(name, dispatcher.reader());
                        joiners.add(dispatcher.joiner());
                        dispatcher.door().ifPresent(door -> doors.put(name, door));
                    });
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

    ApplicationReader reader() {
        return reader;
    }

    /** By the names of their servlets. */
    Map<String, Door> doors() {
        return doors;
    }

    Map<String, Object> listing() {
        Map<String, Object> all = reader.listing();
        all.put("implementation", frameworks.get(0).implementation() + " on " + context.getServerInfo());
        all.put("ownsContextPath", frameworks.get(0).ownsContextPath());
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
                        FrontControllers.isOne(worker) ? DryRun.Part.Kind.FRONT_CONTROLLER : DryRun.Part.Kind.PLAIN);
                mapping.replace(new BypassableFilter(mapping.filter(), part, bypass));
            }
        }
    }
}
