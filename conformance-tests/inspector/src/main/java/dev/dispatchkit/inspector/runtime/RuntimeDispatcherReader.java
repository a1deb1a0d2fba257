package dev.dispatchkit.inspector.runtime;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.read.Choices;
import dev.dispatchkit.inspector.core.read.DispatchBuilder;
import dev.dispatchkit.inspector.core.read.DispatcherReader;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Annotations;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
import dev.dispatchkit.inspector.core.servlet.StaticFileFinder;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.inspector.protocol.SampleQuery;
import dev.dispatchkit.inspector.protocol.ScopeDescriptor;
import dev.dispatchkit.runtime.HandlerChain;
import dev.dispatchkit.runtime.HandlerInterceptor;
import dev.dispatchkit.runtime.HandlerMapping;
import dev.dispatchkit.runtime.HandlerMethod;
import dev.dispatchkit.runtime.RequestPath;
import dev.dispatchkit.runtime.cors.CorsPolicy;
import dev.dispatchkit.runtime.dispatch.Inspection;
import dev.dispatchkit.runtime.exception.HttpRequestMethodNotSupportedException;
import dev.dispatchkit.runtime.exception.NoHandlerFoundException;
import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.resource.FileHandler;
import dev.dispatchkit.runtime.resource.StaticResources;
import dev.dispatchkit.runtime.routing.Mapping;
import dev.dispatchkit.runtime.routing.Standing;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one DispatcherServlet of the runtime. */
final class RuntimeDispatcherReader implements DispatcherReader {
    /** Matches a path pattern whose first segment is not a literal. */
    private static final Pattern WIDE = Pattern.compile("(?s)/[^/]*[{*?].*");

    private final Inspection servlet;
    private final ListingBuilder listing;
    private final List<Mapping> mappings;
    private final List<Inspection.Scope> scopes;
    private final Map<Class<?>, String> controllers;
    final Function<Object, String> interceptors;
    final ExceptionHandlerReader exceptionHandlers;

    RuntimeDispatcherReader(Inspection servlet, ListingBuilder listing) {
        this.servlet = servlet;
        this.listing = listing;
        mappings = servlet.router().mappings().stream()
                .filter(mapping -> !isFixture(mapping.controller()))
                .toList();
        scopes = servlet.scopes().stream()
                .filter(scope -> !isFixture(scope.interceptor()))
                .toList();
        controllers = Names.apart(mappings.stream()
                .<Class<?>>map(mapping -> mapping.controller().getClass())
                .toList());
        interceptors = Names.instances(
                scopes.stream().map(Inspection.Scope::interceptor).toList(), Object::getClass);
        exceptionHandlers = new ExceptionHandlerReader(servlet.resolvers());
    }

    private static boolean isFixture(Object part) {
        return Names.isFixture(part.getClass());
    }

    @Override
    public void list(String prefix) {
        for (Mapping mapping : mappings) {
            Object custom = mapping.custom();
            ListingBuilder.Conditions conditions = new ListingBuilder.Conditions(
                    mapping.methods(),
                    mapping.params(),
                    mapping.headers(),
                    mapping.consumes(),
                    mapping.produces(),
                    "",
                    custom == null ? "" : Names.of(custom.getClass()));
            for (String pattern : mapping.patterns()) {

                listing.mapping(
                        MappingDescriptor.Kind.ANNOTATED,
                        named(mapping),
                        ListingBuilder.join(prefix, pattern),
                        conditions);
            }
        }
        for (HandlerMapping mapping : servlet.mappings()) {
            if (mapping instanceof StaticResources files) {
                listing.files(named(files), () -> some(files));
                listing.mapping(
                        MappingDescriptor.Kind.STATIC,
                        named(files),
                        ListingBuilder.join(prefix, files.toString()),
                        ListingBuilder.Conditions.ofMethods(List.of("GET")));
            } else if (Names.isOwn(mapping.getClass())) {
                listing.unknown(Names.of(mapping.getClass()) + " is a handler mapping that cannot list its routes");
            }
        }
        exceptionHandlers.list(listing);
        for (Inspection.Scope scope : scopes) {
            String name = interceptors.apply(scope.interceptor());
            scope.included()
                    .forEach(pattern -> listing.scope(
                            ScopeDescriptor.Kind.INTERCEPTOR, name, ListingBuilder.join(prefix, pattern), true));
            scope.excluded()
                    .forEach(pattern ->
                            listing.scope(ScopeDescriptor.Kind.EDGE, name, ListingBuilder.join(prefix, pattern), true));
        }
    }

    @Override
    public void lookUp(HttpServletRequest request, DispatchBuilder dispatch) {
        try {
            describeMatch(servlet.chainFor(request), request, dispatch);
        } catch (ResponseStatusException e) {
            dispatch.refused(e.getStatusCode().value(), exceptionHandlers.exceptionHandlerFor(e.getClass(), request));
        } catch (IllegalStateException e) {
            List<Standing> best =
                    standings(request).stream().filter(Standing::best).toList();
            if (best.size() < 2) {
                throw e;
            }
            best.forEach(one -> dispatch.addTiedHandler(named(one.mapping()).name()));
            dispatch.refused(500, exceptionHandlers.exceptionHandlerFor(e.getClass(), request));
        }
        if (dispatch.asks(SampleQuery.Depth.WHY)) {
            explain(request, dispatch);
        }
    }

    private void describeMatch(HandlerChain chain, HttpServletRequest request, DispatchBuilder dispatch) {
        for (HandlerInterceptor interceptor : chain.interceptors()) {
            Object core = Wrapper.unwrap(interceptor);
            if (core instanceof CorsPolicy policy) {
                CorsPolicy.Grant grant = policy.granted();
                dispatch.cors(
                        grant.origins(),
                        grant.methods(),
                        grant.headers().isEmpty() ? List.of("*") : grant.headers(),
                        grant.exposed(),
                        grant.credentials());
            } else if (Names.isOwn(core.getClass())) {
                dispatch.addInterceptor(interceptors.apply(core));
            }
        }
        Object handler = chain.handler();
        dispatch.handler(named(handler));
        if (handler instanceof FileHandler file && !exists(file)) {
            dispatch.refused(404, exceptionHandlers.exceptionHandlerFor(NoHandlerFoundException.class, request));
            // Some kinds of archive do not list their folders, so the whole path is reported.
            dispatch.found(request.getServletPath() + requireNonNullElse(request.getPathInfo(), ""));
        } else if (handler instanceof FileHandler
                && !List.of("GET", "HEAD", "OPTIONS").contains(request.getMethod())) {
            dispatch.refused(
                    405, exceptionHandlers.exceptionHandlerFor(HttpRequestMethodNotSupportedException.class, request));
        } else if (handler instanceof HandlerMethod method && dispatch.asks(SampleQuery.Depth.FULL)) {
            exceptionHandlers.note(method, request, dispatch);
            Class<?> controller = method.getBean().getClass();
            dispatch.controller(controller.getName());
            dispatch.allAnnotations(
                    String.join(" ", Annotations.of(controller, method.getMethod(), any -> true)),
                    Annotations.described(controller, method.getMethod(), any -> true, List::of));
        }
    }

    private void explain(HttpServletRequest request, DispatchBuilder dispatch) {
        List<Standing> standings = standings(request);
        boolean tie = standings.stream().filter(Standing::best).count() > 1;
        for (Standing one : standings) {
            if (!one.best() || tie) {
                dispatch.addRival(
                        named(one.mapping()),
                        String.join(", ", one.mapping().patterns()),
                        !one.unmet().isEmpty()
                                ? "the request does not meet its " + one.unmet()
                                : one.best() ? "it matches, and no mapping is chosen" : "it matches, and ranks lower");
            }
        }
    }

    private List<Standing> standings(HttpServletRequest request) {
        return servlet.router().standings(request, RequestPath.of(request)).stream()
                .filter(one -> !isFixture(one.mapping().controller()))
                .toList();
    }

    ListingBuilder.Handler named(Object handler) {
        if (handler instanceof HandlerMethod method) {
            return named(method.getBean(), method.getMethod());
        }
        if (handler instanceof Mapping mapping) {
            return named(mapping.controller(), mapping.method());
        }
        if (handler instanceof FileHandler || handler instanceof StaticResources) {
            return listing.handler(
                    handler instanceof FileHandler file ? file.source() : handler, () -> "static files", false);
        }
        boolean own = Names.isOwn(handler.getClass());
        return listing.handler(
                handler.getClass(), () -> own ? Names.of(handler.getClass()) : "the implied OPTIONS", own);
    }

    private ListingBuilder.Handler named(Object controller, Method method) {
        return listing.handler(
                List.of(controller, method),
                () -> name(controllers.getOrDefault(controller.getClass(), Names.of(controller.getClass())), method),
                () -> Names.shortName(controller.getClass(), method),
                true);
    }

    static String name(String owner, Method method) {
        long alike = Stream.of(method.getDeclaringClass().getDeclaredMethods())
                .filter(other -> other.getName().equals(method.getName())
                        && other.getAnnotations().length > 0
                        && !other.isBridge())
                .count();
        return Names.of(owner, method, alike > 1);
    }

    /**
     * Finds a few static files. The field {@code folder} is a lambda that has captured either a path on disk or a class
     * path location.
     */
    private static Map<String, List<String>> some(StaticResources files) {
        for (Reflected held : new Reflected(files).field("folder").fields().values()) {
            URL packed = held.value() instanceof String name
                    ? Thread.currentThread().getContextClassLoader().getResource(name + "/")
                    : null;
            if (packed != null) {
                return Map.of("classpath:/" + held.text() + "/", StaticFileFinder.filesIn(packed));
            }
            if (held.value() instanceof Path folder) {
                return Map.of(StaticFileFinder.ON_DISK, StaticFileFinder.filesIn(folder));
            }
        }
        return Map.of();
    }

    static boolean exists(FileHandler file) {
        try {
            return file.exists();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void readChoices(Choices choices) {
        choices.name("catch-all", exceptionHandlers.hasCatchAll());
    }

    @Override
    public Optional<String> overlapping(HttpServletRequest request) {
        if (mappings.stream().flatMap(mapping -> mapping.patterns().stream()).noneMatch(WIDE.asMatchPredicate())) {
            return Optional.empty();
        }
        try {
            List<Standing> all = servlet.router().standings(request, RequestPath.of(request));
            return all.stream()
                    .filter(one -> !isFixture(one.mapping().controller())
                            && all.stream().noneMatch(Standing::best))
                    .map(one -> named(one.mapping()).name())
                    .findFirst();
        } catch (ResponseStatusException e) {
            return Optional.empty();
        }
    }
}
