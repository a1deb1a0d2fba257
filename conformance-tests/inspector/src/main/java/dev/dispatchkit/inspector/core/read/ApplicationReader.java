package dev.dispatchkit.inspector.core.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.reflect.CurrentEdition;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.UnreadableException;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
import dev.dispatchkit.inspector.core.servlet.Container;
import dev.dispatchkit.inspector.core.servlet.FrontControllers;
import dev.dispatchkit.inspector.core.servlet.SampleRequest;
import dev.dispatchkit.inspector.core.servlet.ServletMap;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import dev.dispatchkit.inspector.core.servlet.WarDescriptor;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.DryRunSetup;
import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.inspector.protocol.RouteListing;
import dev.dispatchkit.inspector.protocol.SampleQuery;
import dev.dispatchkit.inspector.protocol.ScopeDescriptor;
import jakarta.servlet.Filter;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads an application's servlets and filters, and delegates everything inside them to the readers of its frameworks.
 */
public final class ApplicationReader {
    private static final Pattern CONTAINERS_OWN = Pattern.compile("(org\\.apache|org\\.eclipse|io\\.undertow)\\..*"
            + "\\.(WsFilter|WebSocketUpgradeFilter|JsrWebSocketFilter|JspServlet|JettyJspServlet|DefaultServlet)"
            + "|.*\\$Default404Servlet");

    /** Matches the filters that Spring adds by itself. Their presence and their names change between releases. */
    private static final Pattern INFRASTRUCTURE =
            Pattern.compile("org\\.springframework\\.((boot|security)\\..*|.*\\.ServerHttpObservationFilter)");

    private final ServletContext context;
    private final List<FilterReader> readers;
    private final ServletMap servlets;
    private final ListingBuilder listing;
    private final List<Container.FilterMapping> filters;
    private final Map<String, String> filterNames = new HashMap<>();
    private final Map<String, DispatcherReader> dispatchers;

    private final Set<String> listedPaths = new HashSet<>();
    private final Optional<WebRoot> webRoot;
    private @Nullable Edition listed;

    private final String root;
    private final Map<Edition, Choices> choices = new EnumMap<>(Edition.class);

    /**
     * @param dispatchers the readers by servlet name, or by {@link #keyOf} for a framework that is registered as a
     *     filter
     */
    public ApplicationReader(
            ServletContext context,
            String root,
            List<Container.FilterMapping> all,
            List<FilterReader> readers,
            Map<String, DispatcherReader> dispatchers,
            ListingBuilder listing) {
        this.context = context;
        this.root = root;
        this.readers = readers;
        this.dispatchers = dispatchers;
        this.listing = listing;
        servlets = new ServletMap(context);
        filters = all.stream()
                .filter(mapping -> !mapping.name().startsWith(Servlets.NAMES)
                        && !Names.isFixture(mapping.filter().getClass())
                        && !CONTAINERS_OWN
                                .matcher(mapping.filter().getClass().getName())
                                .matches())
                .toList();
        nameFilters();
        // If a dispatcher serves the fixture, the WAR's pages and files are that dispatcher's views and resources.
        boolean hasFixture = dispatchers.values().stream().anyMatch(DispatcherReader::servesFixture);
        webRoot = hasFixture
                ? Optional.empty()
                : WarDescriptor.of(context).map(war -> new WebRoot(context, listing, war));
    }

    public static String keyOf(Container.FilterMapping mapping) {
        return "filter " + mapping.name();
    }

    /** Returns the application's filters, without those of the container and the fixture. */
    public List<Container.FilterMapping> filters() {
        return filters;
    }

    /** Returns the filter that does the work of a mapping, behind any proxy. */
    public Filter worker(Container.FilterMapping mapping) {
        Filter filter = (Filter) Wrapper.unwrap(mapping.filter());
        for (FilterReader reader : readers) {
            filter = reader.target(filter);
        }
        return filter;
    }

    private Class<?> typeOf(Filter filter) {
        return readers.stream()
                .<Class<?>>map(reader -> reader.typeOf(filter))
                .filter(type -> type != filter.getClass())
                .findFirst()
                .orElse(filter.getClass());
    }

    /**
     * Names each filter by its class. The registered name is used if the class is anonymous, a proxy, or registered
     * more than once.
     */
    private void nameFilters() {
        Map<String, Class<?>> types = new HashMap<>();
        filters.forEach(mapping -> types.put(mapping.name(), typeOf(mapping.filter())));
        types.forEach((name, type) -> {
            boolean telling = !Names.isNameless(type)
                    && !type.getSimpleName().endsWith("Proxy")
                    && Collections.frequency(types.values(), type) == 1;
            filterNames.put(name, telling ? Names.of(type) : name.replaceFirst("(\\$\\$|\\.)Lambda.*", ""));
        });
    }

    private void listOnce() {
        if (listed != CurrentEdition.get()) {
            listing.restart();
            listedPaths.clear();
            servlets.servletByPattern().forEach(this::list);
            filters.forEach(this::list);
            webRoot.ifPresent(pages -> pages.list(servlets));
            WarDescriptor.of(context).ifPresent(war -> WebRoot.listGuards(war, listing));
            for (Container.FilterMapping mapping : filters) {
                Filter filter = (Filter) Wrapper.unwrap(mapping.filter());
                boolean own = mapping.onRequest() && Names.isOwn(typeOf(filter));
                mapping.patterns()
                        .forEach(pattern -> listing.scope(ScopeDescriptor.Kind.FILTER, nameOf(mapping), pattern, own));
                readers.forEach(reader -> listing.add(
                        "The filter " + nameOf(mapping), () -> reader.list(filter, listing, sample("GET", "/"))));
                readers.forEach(reader -> listing.addDeclarations(
                        "The endpoints of the filter " + nameOf(mapping),
                        () -> reader.declare(filter, listing, this::sample)));
            }
            listing.addDeclarations(
                    "The container's WebSocket endpoints",
                    () -> ServerEndpoints.declare(context, listing, this::lookUp, infrastructureFilters()));
            listed = CurrentEdition.get();
        }
    }

    /** Lists the application's mappings. The two arguments are what only the frameworks' providers know. */
    public synchronized RouteListing listing(String implementation, boolean ownsContextPath) {
        listOnce();
        Choices chosen = choices();
        return new RouteListing(
                Protocol.VERSION,
                implementation,
                context.getContextPath(),
                ownsContextPath,
                Optional.ofNullable((String) context.getAttribute(Servlets.OWN_MAPPING))
                        .map(ServletMap::prefix),
                servesFixture(),
                /* door= */ true,
                chosen.names(),
                chosen.versions(),
                listing.mappings(),
                listing.scopes(),
                listing.declarations(),
                listing.unknownReasons());
    }

    private SampleRequest sample(String method, String target) {
        return new SampleRequest(method, target, List.of(), context, servlets);
    }

    private boolean servesFixture() {
        SampleRequest about = sample("GET", root + "/about");
        String servlet = servlets.servletAt(about.path());
        return Optional.ofNullable(dispatchers.get(servlet))
                        .filter(DispatcherReader::servesFixture)
                        .isPresent()
                && filterDispatcher(about, servlet).isEmpty();
    }

    /** Returns the framework that is registered as a filter and would handle this request itself, if there is one. */
    private Optional<DispatcherReader> filterDispatcher(SampleRequest sample, String servlet) {
        return ServletMap.filters(filters, sample.path(), servlet).stream()
                .flatMap(mapping -> Stream.ofNullable(dispatchers.get(keyOf(mapping))))
                .filter(one -> one.takes(sample))
                .findFirst();
    }

    /** Returns what the suite needs for dry runs in addition to the listing. */
    public synchronized DryRunSetup dryRunSetup() {
        listOnce();
        return listing.dryRunSetup(root.substring(0, root.lastIndexOf('/')), infrastructureFilters());
    }

    private List<String> infrastructureFilters() {
        return filters.stream()
                .filter(mapping -> INFRASTRUCTURE
                        .matcher(worker(mapping).getClass().getName())
                        .matches())
                .map(this::nameOf)
                .toList();
    }

    public synchronized Choices choices() {
        if (!choices.containsKey(CurrentEdition.get())) {
            Choices found = new Choices(context);
            String about = root + "/about";
            String servlet = servlets.servletAt(about);
            listing.add(
                    "The choices in filters",
                    () -> readers.forEach(reader -> reader.readChoices(
                            unwrapped(filters),
                            unwrapped(ServletMap.filters(filters, about, servlet)),
                            line -> sample(
                                    line.substring(0, line.indexOf(' ')), root + line.substring(line.indexOf(' ') + 1)),
                            found)));
            Optional.ofNullable(dispatchers.get(servlet))
                    .ifPresent(dispatcher ->
                            listing.add("The choices of the servlet " + servlet, () -> dispatcher.readChoices(found)));
            choices.put(CurrentEdition.get(), found);
        }
        return requireNonNull(choices.get(CurrentEdition.get()));
    }

    private static List<Filter> unwrapped(List<Container.FilterMapping> mappings) {
        return mappings.stream()
                .map(mapping -> (Filter) Wrapper.unwrap(mapping.filter()))
                .toList();
    }

    /**
     * Returns the filters that the application's authors wrote and that apply to this request, including those in a
     * security filter chain.
     */
    public Map<String, Filter> ownFilters(HttpServletRequest request) {
        String path = Servlets.pathOf(request);
        Map<String, Filter> own = new LinkedHashMap<>();
        for (Container.FilterMapping mapping : ServletMap.filters(filters, path, servlets.servletAt(path))) {
            Filter filter = (Filter) Wrapper.unwrap(mapping.filter());
            if (Names.isOwn(typeOf(filter))) {
                own.put(nameOf(mapping), mapping.filter());
            }
            readers.stream()
                    .flatMap(reader -> reader.within(filter).stream())
                    .filter(member -> Names.isOwn(typeOf(member)))
                    .forEach(member -> own.putIfAbsent(Names.of(typeOf(member)), member));
        }
        return own;
    }

    private void list(String pattern, String servlet) {
        DispatcherReader dispatcher = dispatchers.get(servlet);
        if (dispatcher != null) {
            // An exact mapping, such as one for an error page, would repeat the routes of the servlet's main mapping.
            boolean wide = pattern.equals("/") || pattern.contains("*");
            boolean added = pattern.equals(context.getAttribute(Servlets.OWN_MAPPING));
            if (!added
                    && (wide || servlets.isExactOnly(servlet))
                    && listedPaths.add(servlet + ServletMap.prefix(pattern))) {
                dispatcher.list(ServletMap.prefix(pattern));
            }
        } else if (!servlet.startsWith(Servlets.NAMES) && !isContainersOwn(servlet)) {
            listing.mapping(
                    MappingDescriptor.Kind.SERVLET, plainServlet(servlet), pattern, ListingBuilder.Conditions.NONE);
        }
    }

    private void list(Container.FilterMapping mapping) {
        DispatcherReader dispatcher = dispatchers.get(keyOf(mapping));
        for (String pattern : mapping.onRequest() ? mapping.patterns() : List.<String>of()) {
            if (dispatcher != null) {
                dispatcher.list(ServletMap.prefix(pattern));
            } else {
                frontController(mapping)
                        .ifPresent(handler -> listing.mapping(
                                MappingDescriptor.Kind.SERVLET, handler, pattern, ListingBuilder.Conditions.NONE));
            }
        }
    }

    /** Returns a handler for a filter that is a web framework which no provider supports. */
    private Optional<ListingBuilder.Handler> frontController(Container.FilterMapping mapping) {
        if (webRoot.isEmpty() || dispatchers.containsKey(keyOf(mapping)) || !FrontControllers.isOne(worker(mapping))) {
            return Optional.empty();
        }
        return Optional.of(listing.handler(keyOf(mapping), () -> "filter " + nameOf(mapping), false));
    }

    /** Finds out how the sample would be dispatched, without serving it. */
    public synchronized DispatchDescriptor lookUp(SampleQuery query) {
        DispatchBuilder dispatch = new DispatchBuilder(query.depth());
        SampleRequest sample = new SampleRequest(query.method(), query.target(), query.headers(), context, servlets);
        try {
            lookUp(sample, dispatch);
        } catch (RuntimeException | LinkageError e) {
            dispatch.unknown("the look-up failed " + UnreadableException.why(e));
            context.log("The look-up of " + sample.getRequestURI() + " failed", e);
        }
        return dispatch.build();
    }

    private void lookUp(SampleRequest sample, DispatchBuilder dispatch) {
        if (sample.target().isEmpty()) {
            dispatch.refused(HttpServletResponse.SC_NOT_FOUND, "");
            return;
        }
        String servlet = sample.target().get().servlet();
        List<Filter> chain = new ArrayList<>();
        // The container chooses the filters for a folder by the path of its welcome page.
        String served = webRoot.flatMap(pages -> pages.servedPath(servlets, sample.path()))
                .orElse(sample.path());
        for (Container.FilterMapping mapping : ServletMap.filters(filters, served, servlets.servletAt(served))) {
            dispatch.addFilter(nameOf(mapping));
            chain.add((Filter) Wrapper.unwrap(mapping.filter()));
        }
        HttpServletRequest request = sample;
        for (FilterReader reader : readers) {
            request = reader.filter(chain, request, dispatch);
        }
        DispatcherReader dispatcher = filterDispatcher(sample, servlet).orElse(dispatchers.get(servlet));
        if (dispatch.isRefused()) {
            return;
        }
        if (dispatcher != null) {
            dispatcher.lookUp(request, dispatch);
        } else if (!isContainersOwn(servlet)) {
            dispatch.handler(plainServlet(servlet));
        } else {
            lookUpInContainer(sample.path(), servlet, dispatch);
        }
    }

    private void lookUpInContainer(String path, String servlet, DispatchBuilder dispatch) {
        boolean exists = Servlets.hasFile(context, path);
        Optional<ListingBuilder.Handler> front = ServletMap.filters(filters, path, servlet).stream()
                .flatMap(mapping -> frontController(mapping).stream())
                .findFirst();
        if (front.isPresent() && !exists) {
            dispatch.handler(front.get());
        } else if (webRoot.isPresent()) {
            webRoot.get().lookUp(servlets, path, dispatch);
        } else if (exists) {
            dispatch.handler(plainServlet(servlet));
        } else {
            dispatch.refused(HttpServletResponse.SC_NOT_FOUND, "");
        }
    }

    /**
     * Returns the name of the application's servlet or handler that claims this path of the fixture, if there is one.
     */
    public Optional<String> owner(HttpServletRequest request) {
        return servlets.find(Servlets.pathOf(request))
                .map(ServletMap.Target::servlet)
                .filter(name -> !name.startsWith(Servlets.NAMES))
                .flatMap(name -> dispatchers.containsKey(name)
                        ? dispatchers.get(name).overlapping(request)
                        : Optional.of("the servlet " + name));
    }

    /**
     * Returns the name of the plain servlet or JSP that a dispatch goes to. A named dispatch does not reveal its
     * target.
     */
    public String servletFor(HttpServletRequest request) {
        String path = request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH) instanceof String included
                ? included
                : Servlets.pathOf(request);
        String name = servlets.servletAt(path);
        boolean byName = switch (request.getDispatcherType()) {
            case FORWARD -> request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI) == null;
            case INCLUDE -> request.getAttribute(RequestDispatcher.INCLUDE_REQUEST_URI) == null;
            default -> false;
        };
        if (byName || name.isEmpty() || Servlets.servesFiles(context.getServletRegistration(name))) {
            return "another servlet";
        }
        return isContainersOwn(name) ? "page " + path : plainServlet(name).name();
    }

    public String nameOf(Container.FilterMapping mapping) {
        return requireNonNull(filterNames.get(mapping.name()));
    }

    private ListingBuilder.Handler plainServlet(String name) {
        return listing.handler(
                List.of("servlet", name),
                () -> "servlet " + className(name).replaceFirst("\\$\\$.*", "").replaceFirst(".*[.$](?=\\D)", ""),
                false);
    }

    private boolean isContainersOwn(String servlet) {
        return CONTAINERS_OWN.matcher(className(servlet)).matches();
    }

    private String className(String servlet) {
        return requireNonNullElse(context.getServletRegistration(servlet).getClassName(), servlet);
    }
}
