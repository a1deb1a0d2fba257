package dev.dispatchkit.inspector.spring.dryrun;

import dev.dispatchkit.inspector.core.dryrun.HandlerStub;
import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.BindingStep;
import dev.dispatchkit.inspector.spring.binding.AdapterCopies;
import dev.dispatchkit.inspector.spring.binding.BindingAdapter;
import dev.dispatchkit.inspector.spring.binding.RealBodyAdvice;
import dev.dispatchkit.inspector.spring.read.BeanMethod;
import dev.dispatchkit.inspector.spring.read.DataRestExports;
import dev.dispatchkit.inspector.spring.read.Handlers;
import dev.dispatchkit.inspector.spring.read.SpringDispatcherReader;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.objenesis.SpringObjenesis;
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

/**
 * A handler adapter that comes first in the DispatcherServlet, and accepts only dry runs. It answers in the handler's
 * place.
 */
public final class SpringHandlerStub implements HandlerStub, HandlerAdapter {
    private static final Pattern WILDCARD_IN_FIRST_SEGMENT = Pattern.compile("/?[^/]*[{*?]");

    private static final Pattern DISPATCHING = Pattern.compile(
            "service|processRequest|getHandlerAdapter|do(Service|Dispatch|Get|Head|Post|Put|Patch|Delete|Options|Trace)");

    private final DispatcherServlet servlet;
    private final SpringDispatcherReader reader;
    private final Map<List<Object>, HandlerAdapter> forErrorPage = new HashMap<>();
    private final Map<HandlerAdapter, Optional<BindingAdapter>> forBinding = new ConcurrentHashMap<>();

    private SpringHandlerStub(DispatcherServlet servlet, SpringDispatcherReader reader) {
        this.servlet = servlet;
        this.reader = reader;
    }

    /**
     * Returns empty for a subclass that overrides a dispatch method. Such a servlet might run application code without
     * asking an adapter.
     */
    public static Optional<HandlerStub> of(DispatcherServlet servlet, SpringDispatcherReader reader) {
        boolean stock = Stream.<Class<?>>iterate(
                        servlet.getClass(), type -> type != DispatcherServlet.class, Class::getSuperclass)
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .noneMatch(method -> DISPATCHING.matcher(method.getName()).matches());
        return stock ? Optional.of(new SpringHandlerStub(servlet, reader)) : Optional.empty();
    }

    /** Checks on every request, because a refresh of the application context replaces the servlet's adapters. */
    @Override
    public void install(HttpServletRequest request) {
        synchronized (servlet) {
            if (adapters().indexOf(this) != 0) {
                new Reflected(servlet)
                        .set(
                                "handlerAdapters",
                                Stream.concat(Stream.of(this), others()).toList());
                IndexedHandlerMapping.install(servlet);
                others().filter(RequestMappingHandlerAdapter.class::isInstance)
                        .forEach(adapter -> RealBodyAdvice.install((RequestMappingHandlerAdapter) adapter));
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
            return withoutModelMethods(adapterFor(handler), handler, traced).handle(request, response, handler);
        }
        if (handler instanceof HandlerMethod method && bind(method, request, response, traced)) {
            return null;
        }
        if (handler instanceof WebContentGenerator && !traced.wasSentToErrorPage()) {
            // A controller that extends WebContentGenerator rejects an unsupported method itself.
            requireMethod(new Reflected(handler).call("getSupportedMethods").texts(), request);
        }
        if (handler instanceof HandlerMethod method) {
            MethodSecurityCheck.ask(BeanMethod.of(method), traced);
            askRepository(method, request, traced);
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

    private HandlerAdapter adapterFor(Object handler) {
        return others().filter(one -> one.supports(handler)).findFirst().orElseThrow();
    }

    /** Goes on to the handler's arguments or return value if the dry run asks for that, and returns whether it did. */
    private boolean bind(
            HandlerMethod handler, HttpServletRequest request, HttpServletResponse response, TracedRequest traced)
            throws Exception {
        boolean resumed = traced.options().step() != BindingStep.NONE
                && !traced.wasSentToErrorPage()
                && BindingAdapter.isResumed(request);
        if (!resumed && !traced.startBinding(reader.nameOf(handler), response)) {
            return false;
        }
        HandlerAdapter adapter = adapterFor(handler);
        Optional<BindingAdapter> copy = forBinding.computeIfAbsent(adapter, BindingAdapter::copyOf);
        if (copy.isPresent()) {
            copy.get().run(request, response, handler, traced);
        } else {
            traced.binding().unknown(Names.of(adapter.getClass()) + " calls the handler in a way of its own");
        }
        return true;
    }

    /** Spring Data REST rejects what is not exported, and a repository's proxy checks the caller of each method. */
    private void askRepository(HandlerMethod handler, HttpServletRequest request, TracedRequest traced)
            throws HttpRequestMethodNotSupportedException {
        DataRestExports.Use use = traced.isOfWholeEdition()
                ? reader.handlers().dataRest().useBy(handler, request).orElse(null)
                : null;
        if (use == null) {
            return;
        }
        use.requireExported(request);
        use.calls().forEach(call -> MethodSecurityCheck.ask(call, traced));
    }

    private static void requireMethod(List<String> supported, HttpServletRequest request)
            throws HttpRequestMethodNotSupportedException {
        if (!supported.isEmpty() && !supported.contains(request.getMethod())) {
            throw new HttpRequestMethodNotSupportedException(request.getMethod(), supported);
        }
    }

    /**
     * Returns whether the handler is a real error page. The error dispatch may keep the request's method, or match a
     * catch-all pattern, and so reach an ordinary handler.
     */
    private static boolean isMeantForErrors(Object handler, HttpServletRequest request) {
        RequestMapping mapping =
                handler instanceof HandlerMethod method ? method.getMethodAnnotation(RequestMapping.class) : null;
        String pattern = String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
        return !WILDCARD_IN_FIRST_SEGMENT.matcher(pattern).lookingAt()
                && (mapping == null
                        ? handler instanceof ParameterizableViewController
                                || request.getMethod().equals("GET")
                        : mapping.method().length == 0
                                || List.of(mapping.method()).contains(RequestMethod.GET));
    }

    /**
     * Returns a copy of the adapter that does not call the {@code @ModelAttribute} methods of controller advice or of the
     * error controller itself, which would otherwise run for the error page.
     */
    private synchronized HandlerAdapter withoutModelMethods(
            HandlerAdapter adapter, Object handler, TracedRequest traced) {
        Optional<Class<?>> controller = handler instanceof HandlerMethod method && traced.isOfWholeEdition()
                ? Optional.of(method.getBeanType())
                : Optional.empty();
        return !(adapter instanceof RequestMappingHandlerAdapter)
                ? adapter
                : forErrorPage.computeIfAbsent(List.of(adapter, controller), any -> {
                    HandlerAdapter copy = new SpringObjenesis().newInstance(adapter.getClass());
                    AdapterCopies.fill(copy, adapter);
                    controller.ifPresent(type -> AdapterCopies.hideModelMethods(copy, type));
                    return copy;
                });
    }

    /** Implements a method that {@link HandlerAdapter} has up to Spring 6.2. */
    public long getLastModified(HttpServletRequest request, Object handler) {
        return -1;
    }
}
