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
import java.util.function.Function;

/**
 * The last filter before each servlet. It is mapped by the servlet's name, so that a named dispatch meets it too, and only
 * once dry runs are asked for, so that it comes after every filter of the application.
 */
public final class ServletDoors {
    private enum Kind {
        /** The servlet of a framework, which keeps a door of its own. */
        FRAMEWORK,
        /** The container's servlet for JSP. */
        PAGE,
        SERVLET
    }

    private final Map<Kind, FilterRegistration> filters = new EnumMap<>(Kind.class);
    private volatile Map<String, Door> doors = Map.of();
    private volatile Function<HttpServletRequest, String> names = request -> "";

    public void register(ServletContext context) {
        for (Kind kind : Kind.values()) {
            Filter door = (request, response, chain) ->
                    meet(kind, (HttpServletRequest) request, (HttpServletResponse) response, chain);
            FilterRegistration.Dynamic filter =
                    context.addFilter(Servlets.NAMES + "door-" + kind.name().toLowerCase(Locale.ROOT), door);
            filter.setAsyncSupported(true);
            filters.put(kind, filter);
        }
    }

    /**
     * Gives every servlet its door, and throws unless the container then shows that.
     *
     * @param own the doors of frameworks, by the names of their servlets
     * @param naming names the servlet that a request is for
     */
    public void shut(ServletContext context, Map<String, Door> own, Function<HttpServletRequest, String> naming) {
        doors = own;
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
                    throw new IllegalStateException("The servlet " + name + " cannot be given a door");
                }
            }
        });
    }

    private static boolean isBefore(FilterRegistration filter, String servlet, Container container) {
        return container.filters().stream()
                .anyMatch(one ->
                        one.name().equals(filter.getName()) && one.servlets().contains(servlet));
    }

    private void meet(Kind kind, HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        DryRun run = DryRun.of(request).orElse(null);
        if (run == null) {
            chain.doFilter(request, response);
        } else if (kind == Kind.FRAMEWORK) {
            enter(doors.values().iterator(), run, chain, request, response);
        } else if (!run.isDry() || (kind == Kind.PAGE ? showsError(run, request) : isErrorPage(run, request))) {
            chain.doFilter(request, response);
        } else {
            stop(run, names.apply(request), response);
        }
    }

    private static void enter(
            Iterator<Door> doors,
            DryRun run,
            FilterChain chain,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException, ServletException {
        if (!doors.hasNext()) {
            run.carry(chain, request, response);
            return;
        }
        Door door = doors.next();
        synchronized (door.monitor().filter(any -> run.isDry()).orElseGet(Object::new)) {
            door.keep(request);
            enter(doors, run, chain, request, response);
        }
    }

    /** In the place of a servlet, or of a filter that does a servlet's work. */
    public static void stop(DryRun run, String name, HttpServletResponse response)
            throws IOException, ServletException {
        Throwable thrown = run.arrive(name, response, Throwables.PLAIN).orElse(null);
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

    /** A JSP is the error page, a part of that, or the view of an exception handler. */
    private static boolean showsError(DryRun run, HttpServletRequest request) {
        return run.hasErred()
                || (request.getDispatcherType() != DispatcherType.REQUEST
                        && request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) != null);
    }

    /** A servlet that takes every path has not been named as the error page. */
    private static boolean isErrorPage(DryRun run, HttpServletRequest request) {
        return run.takeErrorPage(request)
                && new ServletMap(request.getServletContext())
                        .find(Servlets.pathOf(request))
                        .filter(target -> !target.pattern().matches("/\\*?"))
                        .isPresent();
    }
}
