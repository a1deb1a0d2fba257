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
 * Lets a request for the fixture skip the application's login. It applies only while the request stays below the
 * fixture's path. A request that has a bypass is rejected before it can reach a handler of the application.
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

    /** Returns the bypass that the request was given on arrival, even if the request has been forwarded since. */
    public static Optional<Bypass> of(ServletRequest request) {
        return Optional.ofNullable((Bypass) request.getAttribute(ATTRIBUTE));
    }

    /** Returns whether logins are to be skipped for this dispatch. */
    public boolean holds(HttpServletRequest request) {
        return of(request).isPresent() && (Servlets.isForErrorPage(request) || isBelow(root, request));
    }

    /** Returns whether this is the plain request that is used to find out which filters and interceptors are logins. */
    public boolean isLoginProbe(HttpServletRequest request) {
        return of(request).isPresent()
                && request.getDispatcherType() == DispatcherType.REQUEST
                && Servlets.pathOf(request).equals(root + "/about");
    }

    /** Returns the same object for an interceptor each time, even if several handler mappings share the interceptor. */
    public synchronized InterceptorBypass interceptorBypass(Object interceptor, String name) {
        return interceptors.computeIfAbsent(interceptor, any -> new InterceptorBypass(name, this));
    }

    void noteBypassedLogin(String words) {
        bypassedLogins.add(words);
    }

    /** Describes the filters and interceptors that rejected the login probe, and are therefore skipped. */
    public List<String> bypassedLogins() {
        return List.copyOf(bypassedLogins);
    }

    /** Answers in place of a handler of the application, which a request for the fixture must never run. */
    public static void reject(HttpServletResponse response, String handler) {
        response.setStatus(HttpServletResponse.SC_CONFLICT);
        response.setHeader("X-Conformance-Taken-By", handler.replaceAll("[^ -~]", "?"));
    }

    /**
     * Checks the path both as it was sent and as the container resolved it, because the two differ for
     * {@code /conformance/../x}.
     */
    public static boolean isBelow(String root, HttpServletRequest request) {
        return request.getRequestURI().startsWith(request.getContextPath() + root + "/")
                && Servlets.pathOf(request).startsWith(root + "/");
    }
}
