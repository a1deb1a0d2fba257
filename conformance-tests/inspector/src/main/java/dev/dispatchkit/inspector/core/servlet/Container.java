package dev.dispatchkit.inspector.core.servlet;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Gives access to the filters and servlets of Tomcat, Jetty or Undertow. The Servlet API exposes neither their
 * instances nor the order of filters.
 */
public final class Container {
    /**
     * One mapping of a filter.
     *
     * @param onRequest whether the mapping applies to a client's request, and not only to a later dispatch
     * @param holder the container's object that holds the filter in the field named by {@code field}
     */
    public record FilterMapping(
            String name,
            List<String> patterns,
            List<String> servlets,
            boolean onRequest,
            Reflected holder,
            String field) {
        public Filter filter() {
            return holder.field(field).as(Filter.class);
        }

        public void replace(Filter other) {
            holder.set(field, other);
        }
    }

    private final Supplier<Stream<FilterMapping>> filters;
    private final Function<String, Reflected> servlets;

    private final BiConsumer<FilterRegistration, String> appender;

    private Container(
            Supplier<Stream<FilterMapping>> filters,
            Function<String, Reflected> servlets,
            BiConsumer<FilterRegistration, String> appender) {
        this.appender = appender;
        this.filters = filters;
        this.servlets = servlets;
    }

    public static Container of(ServletContext context) {
        return find(context)
                .orElseThrow(() ->
                        new IllegalStateException("The fixture can look into Tomcat, Jetty and Undertow, and not into "
                                + context.getServerInfo()));
    }

    /** Returns empty if the container is not one of the three. */
    public static Optional<Container> find(ServletContext servletContext) {
        Reflected context = new Reflected(servletContext);
        if (tomcatOf(servletContext).isPresent()) {
            return tomcatOf(servletContext).map(Container::tomcat);
        }
        if (context.has("getContextHandler")) {
            return Optional.of(jetty(context.call("getContextHandler").call("getServletHandler")));
        }
        return context.has("getDeployment") ? Optional.of(undertow(context.call("getDeployment"))) : Optional.empty();
    }

    static Optional<Reflected> tomcatOf(ServletContext context) {
        return Optional.of(new Reflected(context))
                .filter(facade -> facade.is("ApplicationContextFacade"))
                .map(facade -> facade.field("context").field("context"));
    }

    /**
     * Returns the filter mappings in their declared order, without the outermost filter that dispatchkit's runtime
     * adds.
     */
    public List<FilterMapping> filters() {
        return filters.get()
                .filter(mapping -> !mapping.name().startsWith("dev.dispatchkit.runtime."))
                .toList();
    }

    /** Returns the servlet, and initialises it if no request has reached it yet. */
    public Servlet servlet(String name) {
        return servlets.apply(name).as(Servlet.class);
    }

    /** Maps a filter to a servlet of the running application, for every dispatch type and after all other filters. */
    public void putLast(FilterRegistration filter, String servlet) {
        appender.accept(filter, servlet);
    }

    private static void append(FilterRegistration filter, String servlet) {
        filter.addMappingForServletNames(EnumSet.allOf(DispatcherType.class), true, servlet);
    }

    private static Container tomcat(Reflected context) {
        return new Container(
                () -> context.call("findFilterMaps").items().stream().map(map -> {
                    String name = map.call("getFilterName").text();
                    List<String> dispatches = map.call("getDispatcherNames").texts();
                    return new FilterMapping(
                            name,
                            map.call("getMatchAllUrlPatterns").isTrue()
                                    ? List.of("/*")
                                    : map.call("getURLPatterns").texts(),
                            map.call("getMatchAllServletNames").isTrue()
                                    ? List.of("*")
                                    : map.call("getServletNames").texts(),
                            dispatches.isEmpty() || dispatches.contains("REQUEST"),
                            context.call("findFilterConfig", name),
                            "filter");
                }),
                name -> {
                    Reflected wrapper = context.call("findChild", name);
                    Reflected servlet = wrapper.call("allocate");
                    wrapper.call("deallocate", servlet.value());
                    return servlet;
                },
                Container::append);
    }

    private static Container jetty(Reflected handler) {
        return new Container(
                () -> handler.call("getFilterMappings").items().stream().map(map -> {
                    String name = map.call("getFilterName").text();
                    return new FilterMapping(
                            name,
                            map.call("getPathSpecs").texts(),
                            map.call("getServletNames").texts(),
                            map.call("appliesTo", DispatcherType.REQUEST).isTrue(),
                            handler.call("getFilter", name),
                            "_filter");
                }),
                name -> {
                    Reflected servlet = handler.call("getServlet", name).call("getServlet");
                    while (servlet.has("getWrapped")) {
                        servlet = servlet.call("getWrapped");
                    }
                    return servlet;
                },
                (filter, servlet) -> {
                    Reflected mapping = Reflected.make(handler.call("getFilterMappings")
                            .as(Object.class)
                            .getClass()
                            .getComponentType());
                    mapping.call("setFilterName", filter.getName());
                    mapping.call("setServletName", servlet);
                    mapping.call("setDispatcherTypes", EnumSet.allOf(DispatcherType.class));
                    handler.call("addFilterMapping", mapping.value());
                });
    }

    private static Container undertow(Reflected deployment) {
        return new Container(
                () -> deployment.call("getDeploymentInfo").call("getFilterMappings").items().stream()
                        .map(map -> {
                            String name = map.call("getFilterName").text();
                            List<String> mapping =
                                    List.of(map.call("getMapping").text());
                            boolean byUrl = map.call("getMappingType").text().equals("URL");
                            Reflected holder = deployment.call("getFilters").call("getManagedFilter", name);
                            holder.call("forceInit");
                            return new FilterMapping(
                                    name,
                                    byUrl ? mapping : List.of(),
                                    byUrl ? List.of() : mapping,
                                    map.call("getDispatcher").text().equals("REQUEST"),
                                    holder,
                                    "filter");
                        }),
                name -> deployment
                        .call("getServlets")
                        .call("getManagedServlet", name)
                        .call("getServlet")
                        .call("getInstance"),
                (filter, servlet) -> {
                    append(filter, servlet);
                    deployment.call("getServletPaths").call("invalidate");
                });
    }
}
