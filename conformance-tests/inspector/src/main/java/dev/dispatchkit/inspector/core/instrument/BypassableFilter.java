package dev.dispatchkit.inspector.core.instrument;

import dev.dispatchkit.inspector.core.dryrun.ServletStubs;
import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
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
 * Stands round a filter of the application. It changes nothing, unless the filter is a login and the request has a
 * {@link Bypass}. A filter is a login if it is known as one, or turns an anonymous caller's plain GET away with 401, 403, a
 * redirect, or a forward, as to the page of a single-page application. One that fails or answers in any other way stays in place, and is judged.
 *
 * <p>It also tells a {@link TracedRequest} of its way.
 */
public final class BypassableFilter implements Filter, Wrapper {
    /** These decide on method, role or error page as well, so a plain GET does not show them. */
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
            // It may only have tripped over the scratch answer. If not, it fails again in the real run.
            return;
        }
        int status = answer.getStatus();
        if (!passed.get() && status == 429) {
            // It would answer by chance, and is no choice of the kind that a lock keeps.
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
