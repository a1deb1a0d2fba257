package dev.dispatchkit.runtime.dispatch;

import dev.dispatchkit.runtime.HandlerAdapter;
import dev.dispatchkit.runtime.HandlerChain;
import dev.dispatchkit.runtime.HandlerExceptionResolver;
import dev.dispatchkit.runtime.ModelAndView;
import dev.dispatchkit.runtime.RequestPath;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.exchange.Boundary;
import dev.dispatchkit.runtime.exchange.LogContext;
import dev.dispatchkit.runtime.invocation.Pending;
import dev.dispatchkit.runtime.protocol.Fields;
import dev.dispatchkit.runtime.protocol.Preconditions;
import dev.dispatchkit.runtime.recovery.Drafts;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Routes each request to a handler, runs the interceptors around it, and turns its result or its exception into the
 * answer. An application has one without asking; make one yourself only to have a second.
 */
public final class DispatcherServlet extends HttpServlet {
    /** The most that a {@code @RequestBody} may hold, unless another limit is given: 2 MiB. */
    public static final int DEFAULT_MAX_BODY_BYTES = 2 << 20;

    private static final long serialVersionUID = 1;

    private final transient Strategies strategies;

    /** Takes controllers, advice, interceptors and strategies. Throws {@link StartupException} for a mistake in one. */
    public DispatcherServlet(List<?> components) {
        this(components, DEFAULT_MAX_BODY_BYTES);
    }

    public DispatcherServlet(List<?> components, int maxBodyBytes) {
        strategies = new Strategies(components, maxBodyBytes);
    }

    /** Whether the component is of a kind that the constructor takes. */
    public static boolean accepts(Object component) {
        return Strategies.hasRole(component);
    }

    Strategies strategies() {
        return strategies;
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        if (request.getDispatcherType() != DispatcherType.INCLUDE) {
            dispatch(request, response);
            return;
        }
        // What an included handler or view puts in the request must not leak into the page round it.
        Map<String, Object> before = new HashMap<>();
        Collections.list(request.getAttributeNames()).forEach(name -> before.put(name, request.getAttribute(name)));
        try {
            dispatch(request, response);
        } finally {
            Collections.list(request.getAttributeNames()).stream()
                    .filter(name -> !before.containsKey(name) && !name.startsWith(Boundary.ATTRIBUTES))
                    .forEach(request::removeAttribute);
            before.entrySet().stream()
                    .filter(old -> !Objects.equals(old.getValue(), request.getAttribute(old.getKey())))
                    .forEach(old -> request.setAttribute(old.getKey(), old.getValue()));
        }
    }

    private void dispatch(HttpServletRequest request, HttpServletResponse response) throws ServletException {
        Execution execution = new Execution(request, response);
        Exception unresolved = null;
        try {
            ModelAndView view = handleOrResolve(request, response, execution);
            if (view != null && view.getViewName() != null) {
                strategies.views.render(view.getViewName(), view, request, response);
            }
        } catch (Exception | Error e) {
            unresolved = asException(e);
            LogContext.keep(request);
        }
        if (unresolved == null && Pending.isAwaited(request)) {
            execution.afterConcurrentHandlingStarted();
            return;
        }
        execution.afterCompletion(unresolved);
        if (unresolved != null) {
            Drafts.discard(response);
            throw unresolved instanceof ServletException known ? known : new ServletException(unresolved);
        }
    }

    private @Nullable ModelAndView handleOrResolve(
            HttpServletRequest request, HttpServletResponse response, Execution execution) throws Exception {
        try {
            return handle(request, response, execution);
        } catch (Exception | Error e) {
            return resolve(request, response, execution.handler(), asException(e));
        }
    }

    private @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Execution execution)
            throws Exception {
        Pending arrived = Pending.take(request);
        RequestPath path = RequestPath.of(request);
        HandlerChain chain = strategies.handlerFor(request, path);
        HandlerAdapter adapter = strategies.adapterFor(chain.handler());
        execution.begin(chain, strategies.interceptors, path);
        if (isSettledInAdvance(request, response, adapter, chain.handler()) || !execution.preHandle()) {
            return null;
        }
        ModelAndView view = arrived == null
                ? adapter.handle(request, response, chain.handler())
                : arrived.resume(request, response);
        if (view == null && Pending.isAwaited(request)) {
            return null;
        }
        if (view != null && view.getViewName() == null) {
            view.setViewName(Views.defaultName(path));
        }
        execution.postHandle(view);
        return view;
    }

    private static boolean isSettledInAdvance(
            HttpServletRequest request, HttpServletResponse response, HandlerAdapter adapter, Object handler) {
        long modified = Fields.isRead(request) ? adapter.getLastModified(request, handler) : -1;
        return modified >= 0 && new Preconditions(true, null, modified).settleOrDefer(request, response);
    }

    /** An answer that is partly sent cannot be replaced. The container then breaks it off, so that the client knows. */
    private ModelAndView resolve(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure)
            throws Exception {
        if (!response.isCommitted()) {
            Drafts.discard(response);
            for (HandlerExceptionResolver resolver : strategies.resolvers) {
                ModelAndView view = resolver.resolveException(request, response, handler, failure);
                if (view != null) {
                    if (view.getViewName() == null && !view.getModel().isEmpty()) {
                        view.setViewName(Views.defaultName(RequestPath.of(request)));
                    }
                    return view;
                }
            }
        }
        throw failure;
    }

    private static Exception asException(Throwable thrown) {
        return thrown instanceof Exception exception ? exception : new ServletException("The dispatch failed", thrown);
    }
}
