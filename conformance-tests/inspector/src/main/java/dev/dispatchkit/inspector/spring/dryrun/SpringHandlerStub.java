package dev.dispatchkit.inspector.spring.dryrun;

import dev.dispatchkit.inspector.core.dryrun.HandlerStub;
import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.spring.read.Handlers;
import dev.dispatchkit.inspector.spring.read.SpringDispatcherReader;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.support.WebContentGenerator;

/** The first of a DispatcherServlet's adapters. It takes a dry run, and no other request. */
public final class SpringHandlerStub implements HandlerStub, HandlerAdapter {
    private static final Pattern DISPATCHING = Pattern.compile(
            "service|processRequest|getHandlerAdapter|do(Service|Dispatch|Get|Head|Post|Put|Patch|Delete|Options|Trace)");

    private final DispatcherServlet servlet;
    private final SpringDispatcherReader reader;
    private final IdentityHashMap<HandlerAdapter, HandlerAdapter> forErrorPage = new IdentityHashMap<>();

    private SpringHandlerStub(DispatcherServlet servlet, SpringDispatcherReader reader) {
        this.servlet = servlet;
        this.reader = reader;
    }

    /** A subclass that has a hand in the dispatch is a servlet of the application, and may never ask an adapter. */
    public static Optional<HandlerStub> of(DispatcherServlet servlet, SpringDispatcherReader reader) {
        boolean stock = Stream.<Class<?>>iterate(
                        servlet.getClass(), type -> type != DispatcherServlet.class, Class::getSuperclass)
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .noneMatch(method -> DISPATCHING.matcher(method.getName()).matches());
        return stock ? Optional.of(new SpringHandlerStub(servlet, reader)) : Optional.empty();
    }

    /** A refresh of the context gives the servlet its adapters anew. */
    @Override
    public void install(HttpServletRequest request) {
        synchronized (servlet) {
            if (adapters().indexOf(this) != 0) {
                new Reflected(servlet)
                        .set(
                                "handlerAdapters",
                                Stream.concat(Stream.of(this), others()).toList());
                IndexedHandlerMapping.install(servlet);
            }
        }
        reader.versions()
                .prepare(
                        request,
                        TracedRequest.of(request).filter(TracedRequest::isDry).isEmpty());
    }

    @Override
    public Optional<Object> monitor() {
        return Optional.of(new Reflected(servlet).field("onRefreshMonitor").as(Object.class));
    }

    private List<HandlerAdapter> adapters() {
        return new Reflected(servlet)
                .field("handlerAdapters").items().stream()
                        .map(one -> one.as(HandlerAdapter.class))
                        .toList();
    }

    private Stream<HandlerAdapter> others() {
        return adapters().stream().filter(adapter -> !equals(adapter));
    }

    private static Optional<TracedRequest> dryRun() {
        return (RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                        ? TracedRequest.of(current.getRequest())
                        : TracedRequest.current())
                .filter(TracedRequest::isDry);
    }

    @Override
    public boolean supports(Object handler) {
        return dryRun().isPresent() && !Handlers.isHarmless(handler);
    }

    @Override
    public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        TracedRequest traced = dryRun().orElseThrow();
        if (traced.takeErrorPage(request) && isMeantForErrors(handler, request)) {
            HandlerAdapter adapter =
                    others().filter(one -> one.supports(handler)).findFirst().orElseThrow();
            return withoutModelAdvice(adapter).handle(request, response, handler);
        }
        if (handler instanceof WebContentGenerator && !traced.wasSentToErrorPage()) {
            // A controller of the old kind turns a wrong method away by itself.
            requireMethod(new Reflected(handler).call("getSupportedMethods").texts(), request);
        }
        if (handler instanceof HandlerMethod method) {
            MethodSecurityCheck.ask(method, traced);
        } else if (reader.hasFilters(handler)) {
            traced.undecided();
        }
        Throwable thrown = traced.reachHandler(reader.nameOf(handler), response, new SpringExceptionFactory())
                .orElse(null);
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw thrown instanceof Exception exception ? exception : new IllegalStateException(thrown);
        }
        return null;
    }

    private static void requireMethod(List<String> supported, HttpServletRequest request)
            throws HttpRequestMethodNotSupportedException {
        if (!supported.isEmpty() && !supported.contains(request.getMethod())) {
            throw new HttpRequestMethodNotSupportedException(request.getMethod(), supported);
        }
    }

    /** The error dispatch may keep the request's method, and may fall to a pattern for every path. */
    private static boolean isMeantForErrors(Object handler, HttpServletRequest request) {
        RequestMapping mapping =
                handler instanceof HandlerMethod method ? method.getMethodAnnotation(RequestMapping.class) : null;
        return !String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE))
                        .matches("(?s)/?[^/]*[{*?].*")
                && (mapping == null
                        ? handler instanceof ParameterizableViewController
                                || request.getMethod().equals("GET")
                        : mapping.method().length == 0
                                || List.of(mapping.method()).contains(RequestMethod.GET));
    }

    /** An advice's {@code @ModelAttribute} methods would run for the error page too. */
    private synchronized HandlerAdapter withoutModelAdvice(HandlerAdapter adapter) {
        return !(adapter instanceof RequestMappingHandlerAdapter)
                ? adapter
                : forErrorPage.computeIfAbsent(adapter, any -> {
                    HandlerAdapter copy = new SpringObjenesis().newInstance(adapter.getClass());
                    new Reflected(adapter)
                            .fields()
                            .forEach((field, held) -> ReflectionUtils.setField(field, copy, held.value()));
                    new Reflected(copy).set("modelAttributeAdviceCache", new HashMap<>());
                    return copy;
                });
    }

    /** Part of {@link HandlerAdapter} up to Spring 6.2. */
    public long getLastModified(HttpServletRequest request, Object handler) {
        return -1;
    }
}
