package dev.dispatchkit.inspector.core.dryrun;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.servlet.Container;
import dev.dispatchkit.inspector.core.servlet.ServletMap;
import dev.dispatchkit.inspector.core.servlet.Servlets;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Puts a last filter in front of each servlet, which stops dry runs unless the servlet has a {@link HandlerStub}. The
 * filter is mapped by servlet name, so that it also applies to a named dispatch. It is mapped only when dry runs are
 * first requested, so that it follows all of the application's filters.
 */
public final class ServletStubs {
    private enum Kind {
        /** A framework's servlet, which has a handler stub inside it. */
        FRAMEWORK,
        /** The container's servlet for JSP. */
        PAGE,
        SERVLET
    }

    private final Map<Kind, FilterRegistration> filters = new EnumMap<>(Kind.class);
    private volatile Map<String, HandlerStub> stubs = Map.of();
    private volatile Function<HttpServletRequest, String> names = request -> "";

    public void register(ServletContext context) {
        for (Kind kind : Kind.values()) {
            Filter stub = (request, response, chain) ->
                    intercept(kind, (HttpServletRequest) request, (HttpServletResponse) response, chain);
            FilterRegistration.Dynamic filter =
                    context.addFilter(Servlets.NAMES + "stub-" + kind.name().toLowerCase(Locale.ROOT), stub);
            filter.setAsyncSupported(true);
            filters.put(kind, filter);
        }
    }

    /**
     * Maps the filter to every servlet, and throws unless the container confirms the mapping.
     *
     * @param own the frameworks' handler stubs, by servlet name
     * @param naming returns the name of the servlet that a request goes to
     */
    public void install(
            ServletContext context, Map<String, HandlerStub> own, Function<HttpServletRequest, String> naming) {
        stubs = own;
        names = naming;
        Container container = Container.of(context);
        context.getServletRegistrations().forEach((name, servlet) -> {
            if (!name.startsWith(Servlets.NAMES) && !Servlets.servesFiles(servlet)) {
                FilterRegistration filter = requireNonNull(filters.get(
                        own.containsKey(name)
                                ? Kind.FRAMEWORK
                                : Servlets.servesPages(servlet) ? Kind.PAGE : Kind.SERVLET));
                if (!isBefore(filter, name, container)) {
                    container.putLast(filter, name);
                }
                if (!isBefore(filter, name, container)) {
                    throw new IllegalStateException("The servlet " + name + " cannot be given a handler stub");
                }
            }
        });
    }

    private static boolean isBefore(FilterRegistration filter, String servlet, Container container) {
        return container.filters().stream()
                .anyMatch(one ->
                        one.name().equals(filter.getName()) && one.servlets().contains(servlet));
    }

    private void intercept(Kind kind, HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        TracedRequest traced = TracedRequest.of(request).orElse(null);
        if (traced == null) {
            chain.doFilter(request, response);
        } else if (kind == Kind.FRAMEWORK) {
            enter(stubs.values().iterator(), traced, chain, request, response);
        } else if (!traced.isDry()
                || (kind == Kind.PAGE ? showsError(traced, request) : isErrorPage(traced, request))) {
            chain.doFilter(request, response);
        } else {
            stop(traced, names.apply(request), response);
        }
    }

    private static void enter(
            Iterator<HandlerStub> stubs,
            TracedRequest traced,
            FilterChain chain,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException, ServletException {
        if (!stubs.hasNext()) {
            traced.proceed(chain, request, response);
            return;
        }
        HandlerStub stub = stubs.next();
        Optional<Object> monitor = traced.isDry() ? stub.monitor() : Optional.empty();
        synchronized (monitor.orElseGet(Object::new)) {
            stub.install(request);
            enter(stubs, traced, chain, request, response);
        }
    }

    /** Answers a dry run in place of a servlet, or of a filter that acts as one. */
    public static void stop(TracedRequest traced, String name, HttpServletResponse response)
            throws IOException, ServletException {
        Throwable thrown =
                traced.reachHandler(name, response, ExceptionFactory.PLAIN).orElse(null);
        if (thrown instanceof RuntimeException unchecked) {
            throw unchecked;
        }
        if (thrown instanceof IOException io) {
            throw io;
        }
        if (thrown != null) {
            throw thrown instanceof ServletException known ? known : new ServletException(thrown);
        }
    }

    /**
     * Returns whether a JSP is rendering an error: as the error page, as a part of it, or as an exception handler's
     * view.
     */
    private static boolean showsError(TracedRequest traced, HttpServletRequest request) {
        return traced.wasSentToErrorPage()
                || (request.getDispatcherType() != DispatcherType.REQUEST
                        && request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) != null);
    }

    /**
     * A servlet that is mapped to every path does not count as an error page, even if the error dispatch reaches it.
     */
    private static boolean isErrorPage(TracedRequest traced, HttpServletRequest request) {
        return traced.takeErrorPage(request)
                && new ServletMap(request.getServletContext())
                        .find(Servlets.pathOf(request))
                        .filter(target -> !target.pattern().matches("/\\*?"))
                        .isPresent();
    }
}
