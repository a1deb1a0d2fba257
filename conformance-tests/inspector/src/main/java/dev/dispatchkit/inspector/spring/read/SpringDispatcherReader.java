package dev.dispatchkit.inspector.spring.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.read.Choices;
import dev.dispatchkit.inspector.core.read.DispatchBuilder;
import dev.dispatchkit.inspector.core.read.DispatcherReader;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.CurrentEdition;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Proxies;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.servlet.ScratchRequest;
import dev.dispatchkit.inspector.protocol.SampleQuery;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.bind.UnsatisfiedServletRequestParameterException;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.NoHandlerFoundException;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.util.ServletRequestPathUtils;

/**
 * Reads one DispatcherServlet. It asks the handler mappings in the servlet's order, and never runs the handlers that
 * they return.
 */
public final class SpringDispatcherReader implements DispatcherReader {
    static final String LATE = "it matches, and an earlier handler mapping has taken the request";

    private static final Map<Class<?>, Integer> MISSES = Map.of(
            HttpRequestMethodNotSupportedException.class, 405,
            HttpMediaTypeNotAcceptableException.class, 406,
            HttpMediaTypeNotSupportedException.class, 415,
            UnsatisfiedServletRequestParameterException.class, 400);

    private static final Optional<Exception> NO_RESOURCE = Optional.of(
                    "org.springframework.web.servlet.resource.NoResourceFoundException")
            .filter(name -> ClassUtils.isPresent(name, DispatcherServlet.class.getClassLoader()))
            .map(name -> ExceptionResolverReader.withoutConstructor(
                    ClassUtils.resolveClassName(name, DispatcherServlet.class.getClassLoader())));

    private final DispatcherServlet servlet;
    private final ApplicationContext context;
    private final ListingBuilder listing;
    /** The handler mappings in the order in which the servlet asks them, without the fixture's. */
    private final List<HandlerMapping> inTurn;

    /** The same mappings, with each delegating mapping replaced by its delegates. */
    private final List<HandlerMapping> mappings = new ArrayList<>();

    private final List<Function<HttpServletRequest, HandlerMapping>> lookUps = new ArrayList<>();
    private final AbsentFolders absentFolders;
    private final IdentityHashMap<HandlerMapping, MappingReader> readers = new IdentityHashMap<>();
    private final Map<ListingBuilder.Handler, String> annotations = new HashMap<>();
    private final Handlers handlers;
    private final Interceptors interceptors;
    private final ExceptionResolverReader exceptions;
    private final ApiVersions versions;

    public SpringDispatcherReader(DispatcherServlet servlet, ListingBuilder listing) {
        this.servlet = servlet;
        this.listing = listing;
        context = requireNonNull(servlet.getWebApplicationContext());
        inTurn = requireNonNull(servlet.getHandlerMappings()).stream()
                .filter(mapping -> !Names.isFixture(mapping.getClass()))
                .toList();
        absentFolders = new AbsentFolders(inTurn);
        for (HandlerMapping mapping : inTurn) {
            lookUps.add(MappingIndex.of(mapping));
            Reflected delegates = new Reflected(mapping).fieldIfAny("delegates");
            (delegates.isPresent() ? delegates.items() : List.of(new Reflected(mapping)))
                    .forEach(one -> mappings.add(one.as(HandlerMapping.class)));
        }
        List<RequestMappingInfoHandlerMapping> byAnnotation = mappings.stream()
                .filter(RequestMappingInfoHandlerMapping.class::isInstance)
                .map(RequestMappingInfoHandlerMapping.class::cast)
                .toList();
        List<HandlerMethod> methods = byAnnotation.stream()
                .flatMap(mapping -> mapping.getHandlerMethods().values().stream())
                .toList();
        handlers = new Handlers(context, listing, methods);
        mappings.forEach(mapping -> readers.put(mapping, MappingReader.of(mapping, handlers)));
        interceptors = new Interceptors(mappings);
        exceptions = new ExceptionResolverReader(servlet, handlers, methods);
        versions = new ApiVersions(mappings);
    }

    public Handlers handlers() {
        return handlers;
    }

    public Interceptors interceptors() {
        return interceptors;
    }

    public ExceptionResolverReader exceptions() {
        return exceptions;
    }

    public ApiVersions versions() {
        return versions;
    }

    public String nameOf(Object handler) {
        return named(handler, filter -> {}).name();
    }

    @Override
    public void list(String prefix) {
        for (HandlerMapping mapping : mappings) {
            listing.add(
                    Names.of(Handlers.typeOf(mapping)),
                    () -> requireNonNull(readers.get(mapping)).list(prefix, listing));
            if (mapping instanceof AbstractHandlerMapping withCors) {
                CorsReader.list(withCors.getCorsConfigurationSource(), prefix, listing);
            }
        }
        exceptions.list(listing);
        listing.addDeclarations("The WebSocket endpoints", () -> WebSocketReader.declare(mappings, prefix, listing));
        listing.addDeclarations("The mappings of STOMP messages", () -> StompReader.declare(context, listing));
        listing.add("The patterns of interceptors", () -> interceptors.list(prefix, listing));
        Environment environment = context.getEnvironment();
        if (environment.containsProperty("local.management.port")
                && !Objects.equals(
                        environment.getProperty("local.management.port"),
                        environment.getProperty("local.server.port"))) {
            listing.unknown("Actuator answers on a port of its own");
        }
    }

    @Override
    public void lookUp(HttpServletRequest request, DispatchBuilder dispatch) {
        RequestAttributes before = RequestContextHolder.getRequestAttributes();
        ServletRequestAttributes scope = new ServletRequestAttributes(request);
        RequestContextHolder.setRequestAttributes(scope);
        try {
            request.setAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE, context);
            ServletRequestPathUtils.parseAndCache(request);
            versions.prepare(request, dispatch.asks(SampleQuery.Depth.WHY));
            askMappings(request, dispatch);
        } finally {
            RequestContextHolder.setRequestAttributes(before);
            scope.requestCompleted();
        }
    }

    private void askMappings(HttpServletRequest request, DispatchBuilder dispatch) {
        Optional<ListingBuilder.Handler> winner = Optional.empty();
        int asked = 0;
        try {
            HandlerExecutionChain chain = null;
            while (chain == null && asked < lookUps.size()) {
                chain = lookUps.get(asked++).apply(request).getHandler(request);
            }
            if (chain == null) {
                boolean throwing = !Boolean.FALSE.equals(new Reflected(servlet)
                        .fieldIfAny("throwExceptionIfNoHandlerFound")
                        .value());
                dispatch.refused(
                        404,
                        throwing
                                ? exceptions.exceptionHandlerFor(
                                        null,
                                        ExceptionResolverReader.withoutConstructor(NoHandlerFoundException.class),
                                        request)
                                : "");
            } else {
                winner = describeMatch(chain, request, dispatch);
            }
        } catch (Exception e) {
            refuse(e, inTurn.get(asked - 1), request, dispatch);
        }
        if (dispatch.asks(SampleQuery.Depth.WHY)) {
            explain(request, winner, inTurn.get(asked - 1), dispatch);
        }
    }

    private void refuse(
            Exception failure, HandlerMapping thrower, HttpServletRequest request, DispatchBuilder dispatch) {
        Integer status = failure instanceof ResponseStatusException
                ? new Reflected(failure)
                        .call(new Reflected(failure).has("getStatusCode") ? "getStatusCode" : "getStatus")
                        .call("value")
                        .as(Integer.class)
                : MISSES.get(failure.getClass());
        if (status == null
                && String.valueOf(failure.getMessage()).startsWith("Ambiguous handler methods")
                && readers.get(thrower) instanceof AnnotatedMappingReader annotated) {
            annotated.tie(request, dispatch);
            status = 500;
        }
        if (status == null) {
            throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
        }
        dispatch.refused(status, exceptions.exceptionHandlerFor(null, failure, request));
    }

    private Optional<ListingBuilder.Handler> describeMatch(
            HandlerExecutionChain chain, HttpServletRequest request, DispatchBuilder dispatch) throws Exception {
        Object handler = chain.getHandler();
        if (UrlMappingReader.isNotAcceptable(handler) || handlers.isFixture(handler)) {
            dispatch.refused(UrlMappingReader.isNotAcceptable(handler) ? 406 : 404, "");
            return Optional.empty();
        }
        interceptors.note(chain, request, dispatch);
        ListingBuilder.Handler named = named(handler, dispatch::addInterceptor);
        dispatch.handler(named);
        if (handler instanceof HandlerMethod method) {
            describeMethod(method, named, chain, request, dispatch);
        }
        List<String> methods = UrlMappingReader.methodsOf(handler);
        if (StaticFiles.isOne(handler) && absentFolders.isFileMissing(handler, request)) {
            dispatch.refused(404, missingFile(handler, request));
            if (dispatch.asks(SampleQuery.Depth.FULL)) {
                dispatch.found(StaticFiles.folder(handler, request));
            }
        } else if (!methods.isEmpty()
                && !methods.contains(request.getMethod())
                && !request.getMethod().equals("OPTIONS")) {
            dispatch.refused(
                    405,
                    exceptions.exceptionHandlerFor(
                            handler, new HttpRequestMethodNotSupportedException(request.getMethod()), request));
        }
        if (dispatch.asks(SampleQuery.Depth.FULL)
                && (handler instanceof HandlerMethod || handler instanceof HandlerFunction<?>)) {
            exceptions.note(handler, request, dispatch);
        }
        return Optional.of(named);
    }

    private void describeMethod(
            HandlerMethod method,
            ListingBuilder.Handler named,
            HandlerExecutionChain chain,
            HttpServletRequest request,
            DispatchBuilder dispatch) {
        dispatch.annotations(
                annotations.computeIfAbsent(named, any -> MethodSecurity.of(BeanMethod.of(method), context)));
        if (dispatch.asks(SampleQuery.Depth.FULL)) {
            describe(method, named, dispatch);
            if (named.own()) {
                BeanMethod own = BeanMethod.of(method);
                dispatch.allAnnotations(
                        MethodSecurity.all(own, context),
                        MethodSecurity.each(
                                own,
                                context,
                                chain.getInterceptorList().stream()
                                        .map(Interceptors::core)
                                        .toList()));
            }
        }
        if (CurrentEdition.isWhole()) {
            handlers.dataRest()
                    .useBy(method, request)
                    .ifPresent(use -> handlers.dataRest().describe(use, dispatch));
        }
    }

    private void describe(HandlerMethod method, ListingBuilder.Handler named, DispatchBuilder dispatch) {
        if (!"".equals(annotations.get(named))) {
            MethodSecurity.roles(Handlers.typeOf(method.getBean()), method.getMethod())
                    .forEach(dispatch::addRole);
        }
        boolean body = method.hasMethodAnnotation(ResponseBody.class)
                || AnnotatedElementUtils.hasAnnotation(method.getBeanType(), ResponseBody.class);
        dispatch.controller(method.getBeanType().getName());
        dispatch.returns(body ? "body" : "view");
    }

    /** Before Spring 6.1, a missing file raised no exception. */
    private String missingFile(Object handler, HttpServletRequest request) {
        return handler instanceof ResourceHttpRequestHandler
                ? NO_RESOURCE
                        .map(missing -> exceptions.exceptionHandlerFor(handler, missing, request))
                        .orElse("")
                : "";
    }

    private void explain(
            HttpServletRequest request,
            Optional<ListingBuilder.Handler> winner,
            HandlerMapping last,
            DispatchBuilder dispatch) {
        boolean late = false;
        for (HandlerMapping mapping : mappings) {
            try {
                if (readers.get(mapping) instanceof AnnotatedMappingReader annotated) {
                    new Reflected(mapping).call("initLookupPath", request);
                    annotated.explain(request, winner, late, dispatch);
                } else if (late) {
                    noteLate(mapping.getHandler(request), request, dispatch);
                }
            } catch (Exception e) {
                dispatch.unknown(Names.of(mapping.getClass()) + " fails with " + Names.of(e.getClass()));
            }
            late |= mapping.equals(last);
        }
    }

    private void noteLate(@Nullable HandlerExecutionChain chain, HttpServletRequest request, DispatchBuilder dispatch) {
        if (chain != null
                && !handlers.isFixture(chain.getHandler())
                && !UrlMappingReader.isNotAcceptable(chain.getHandler())) {
            // A URL handler mapping exposes the matched pattern through an interceptor.
            Object pattern = chain.getInterceptorList().stream()
                    .filter(interceptor -> new Reflected(interceptor).is("PathExposingHandlerInterceptor"))
                    .flatMap(interceptor -> new Reflected(interceptor).fields().values().stream())
                    .map(Reflected::value)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
            dispatch.addRival(
                    named(chain.getHandler(), filter -> {}), String.valueOf(requireNonNullElse(pattern, "")), LATE);
        }
    }

    @Override
    public void readChoices(Choices choices) {
        MvcChoices.note(servlet, mappings, choices);
        HttpServletRequest blank = new ScratchRequest(Proxies.of(HttpServletRequest.class));
        Predicate<Exception> taken = exception -> exceptions.resolvers().stream()
                .anyMatch(resolver -> !exceptions
                        .applicationHandler(resolver, null, exception, blank)
                        .isEmpty());
        choices.name("catch-all", taken.test(new RuntimeException() {}));
        choices.name("own-error-answers", taken.test(new HttpRequestMethodNotSupportedException("GET")));
    }

    /**
     * Returns whether the handler is a router function with filters. Those filters cannot be run without the handler.
     */
    public boolean hasFilters(Object handler) {
        List<String> filters = new ArrayList<>();
        named(handler, filters::add);
        return !filters.isEmpty();
    }

    private ListingBuilder.Handler named(Object handler, Consumer<String> filters) {
        return handler instanceof HandlerFunction<?>
                ? RouterFunctionReader.unwrap(handler, handlers, filters)
                : handlers.of(handler);
    }
}
