package dev.dispatchkit.inspector.core;

import dev.dispatchkit.inspector.core.join.Bypass;
import dev.dispatchkit.inspector.core.join.BypassableFilter;
import dev.dispatchkit.inspector.core.join.Joiner;
import dev.dispatchkit.inspector.core.read.ApplicationReader;
import dev.dispatchkit.inspector.core.read.DispatcherReader;
import dev.dispatchkit.inspector.core.read.Listing;
import dev.dispatchkit.inspector.core.servlet.Container;
import dev.dispatchkit.inspector.core.servlet.ServletMap;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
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

    Map<String, Object> listing() {
        Map<String, Object> all = reader.listing();
        all.put("implementation", frameworks.get(0).implementation() + " on " + context.getServerInfo());
        all.put("ownsContextPath", frameworks.get(0).ownsContextPath());
        return all;
    }

    synchronized void observe() {
        if (!observed) {
            joiners.forEach(Joiner::observe);
            observed = true;
        }
    }

    /** Puts a {@link BypassableFilter} round each of the application's filters, and likewise for all that they and the dispatchers hold. */
    void admit(Bypass bypass) {
        joiners.forEach(joiner -> joiner.admit(bypass));
        for (Container.FilterMapping mapping : reader.filters()) {
            if (!(mapping.filter() instanceof BypassableFilter)) {
                mapping.replace(new BypassableFilter(mapping.filter(), reader.nameOf(mapping), bypass));
            }
        }
    }
}
