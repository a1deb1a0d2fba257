package dev.dispatchkit.inspector.core.instrument;

import dev.dispatchkit.inspector.core.servlet.Servlets;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * What gets a request for the fixture past the application's login. It holds only while the request stays below the
 * fixture's path, and a request that has one is turned back before any handler of the application.
 */
public final class Bypass {
    private static final String ATTRIBUTE = Bypass.class.getName();

    private final String root;
    private final IdentityHashMap<Object, InterceptorBypass> interceptors = new IdentityHashMap<>();
    private final Set<String> bypassedLogins = Collections.synchronizedSet(new TreeSet<>());

    public Bypass(String root) {
        this.root = root;
    }

    public void give(HttpServletRequest request) {
        request.setAttribute(ATTRIBUTE, this);
    }

    /** The bypass that the request came in with, wherever it has been sent since. */
    public static Optional<Bypass> of(ServletRequest request) {
        return Optional.ofNullable((Bypass) request.getAttribute(ATTRIBUTE));
    }

    /** Whether a login is to step aside for this dispatch. */
    public boolean holds(HttpServletRequest request) {
        return of(request).isPresent() && (Servlets.isForErrorPage(request) || isBelow(root, request));
    }

    /** Whether this is the plain request by which filters and interceptors show whether they are a login. */
    public boolean isLoginProbe(HttpServletRequest request) {
        return of(request).isPresent()
                && request.getDispatcherType() == DispatcherType.REQUEST
                && Servlets.pathOf(request).equals(root + "/about");
    }

    /** One for each interceptor, however many mappings it is in. */
    public synchronized InterceptorBypass interceptorBypass(Object interceptor, String name) {
        return interceptors.computeIfAbsent(interceptor, any -> new InterceptorBypass(name, this));
    }

    void noteBypassedLogin(String words) {
        bypassedLogins.add(words);
    }

    /** The application's filters and interceptors that turned the trial away, and so are passed by. */
    public List<String> bypassedLogins() {
        return List.copyOf(bypassedLogins);
    }

    /** Answers in the place of a handler of the application, which a request for the fixture must never run. */
    public static void reject(HttpServletResponse response, String handler) {
        response.setStatus(HttpServletResponse.SC_CONFLICT);
        response.setHeader("X-Conformance-Taken-By", handler.replaceAll("[^ -~]", "?"));
    }

    /** Both as it was sent and as the container resolved it, since the two differ for {@code /conformance/../x}. */
    public static boolean isBelow(String root, HttpServletRequest request) {
        return request.getRequestURI().startsWith(request.getContextPath() + root + "/")
                && Servlets.pathOf(request).startsWith(root + "/");
    }
}
