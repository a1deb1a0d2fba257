package dev.dispatchkit.inspector.core.instrument;

import dev.dispatchkit.inspector.core.dryrun.ServletStubs;
import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
import dev.dispatchkit.inspector.core.servlet.AsGet;
import dev.dispatchkit.inspector.core.servlet.ScratchRequest;
import dev.dispatchkit.inspector.core.servlet.ScratchResponse;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Wraps a filter of the application, and skips it if it is a login and the request has a {@link Bypass}. A filter
 * counts as a login if its class is known as one, or if it answers a plain anonymous GET with 401, 403, a redirect or a
 * forward. A filter that fails or answers in another way is never skipped, and the suite judges its effect.
 *
 * <p>The wrapper also records the filter in the trace of a {@link TracedRequest}.
 */
public final class BypassableFilter implements Filter, Wrapper {
    /** These filters also decide by method, role or dispatch type, so a plain GET does not reveal them. */
    private static final Set<String> KNOWN_LOGINS =
            Set.of("AuthorizationFilter", "FilterSecurityInterceptor", "CsrfFilter", "ErrorPageSecurityFilter");

    private final Filter filter;
    private final String name;
    private final TracedRequest.Part part;
    private final Bypass bypass;
    private volatile boolean login;

    public BypassableFilter(Filter filter, TracedRequest.Part part, Bypass bypass) {
        this.filter = filter;
        this.name = part.name();
        this.part = part;
        this.bypass = bypass;
        Object core = Wrapper.unwrap(filter);
        login = core.getClass().getName().startsWith("org.springframework.")
                && KNOWN_LOGINS.contains(core.getClass().getSimpleName());
    }

    @Override
    public Filter wrapped() {
        return filter;
    }

    @Override
    public void doFilter(ServletRequest incoming, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) incoming;
        Optional<TracedRequest> marked = TracedRequest.of(request);
        if (marked.isPresent()) {
            trace(marked.get(), request, (HttpServletResponse) response, chain);
            return;
        }
        if (!login && bypass.isLoginProbe(request)) {
            probeForLogin(request, (HttpServletResponse) response);
        }
        if (login && bypass.holds(request)) {
            if (Wrapper.unwrap(filter).getClass().getSimpleName().equals("CsrfFilter")) {
                // A later filter or a view may count on the token, which the filter provides to a GET without checking
                // anything.
                filter.doFilter(new AsGet(request), new ScratchResponse(), (on, back) -> {});
            }
            chain.doFilter(request, response);
        } else {
            filter.doFilter(request, response, chain);
        }
    }

    private void trace(
            TracedRequest traced, HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (part.kind() == TracedRequest.Part.Kind.FRONT_CONTROLLER && traced.isDry()) {
            ServletStubs.stop(traced, "filter " + name, response);
            return;
        }
        traced.entered(part);
        FilterChain rest = (on, back) -> {
            traced.passed();
            chain.doFilter(on, back);
        };
        if (traced.skips(name)) {
            rest.doFilter(request, response);
        } else {
            filter.doFilter(request, response, rest);
        }
    }

    private void probeForLogin(HttpServletRequest request, HttpServletResponse response) {
        AtomicBoolean passed = new AtomicBoolean();
        ScratchResponse answer = new ScratchResponse();
        ScratchRequest probe = new ScratchRequest(request);
        try {
            filter.doFilter(probe, answer, (on, back) -> passed.set(true));
        } catch (IOException | ServletException | RuntimeException e) {
            // The scratch response may have caused the failure. If not, the filter fails again for the real request.
            return;
        }
        int status = answer.getStatus();
        if (!passed.get() && status == 429) {
            // A rate limiter would reject requests at random, so it is skipped. It is not reported, because a lock must
            // be stable.
            login = true;
        } else if (!passed.get() && (status == 401 || status == 403 || status / 100 == 3 || probe.wasForwarded())) {
            login = true;
            bypass.noteBypassedLogin((probe.wasForwarded() ? "forward by " : "login by ") + name);
        } else if (!passed.get()) {
            response.setHeader("X-Conformance-Stopped-By", name.replaceAll("[^ -~]", "?"));
        }
    }

    @Override
    public void destroy() {
        filter.destroy();
    }
}
