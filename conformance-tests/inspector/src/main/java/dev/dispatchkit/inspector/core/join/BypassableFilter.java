package dev.dispatchkit.inspector.core.join;

import dev.dispatchkit.inspector.core.dryrun.DryRun;
import dev.dispatchkit.inspector.core.dryrun.ServletDoors;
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
 * <p>It also tells a {@link DryRun} of its way.
 */
public final class BypassableFilter implements Filter, Wrapper {
    /** These decide on method, role or error page as well, so a plain GET does not show them. */
    private static final Set<String> KNOWN_LOGINS =
            Set.of("AuthorizationFilter", "FilterSecurityInterceptor", "CsrfFilter", "ErrorPageSecurityFilter");

    private final Filter filter;
    private final String name;
    private final DryRun.Part part;
    private final Bypass bypass;
    private volatile boolean login;

    public BypassableFilter(Filter filter, DryRun.Part part, Bypass bypass) {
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
        Optional<DryRun> marked = DryRun.of(request);
        if (marked.isPresent()) {
            follow(marked.get(), request, (HttpServletResponse) response, chain);
            return;
        }
        if (!login && bypass.isLoginProbe(request)) {
            tryOut(request, (HttpServletResponse) response);
        }
        if (login && bypass.holds(request)) {
            chain.doFilter(request, response);
        } else {
            filter.doFilter(request, response, chain);
        }
    }

    private void follow(DryRun run, HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (part.kind() == DryRun.Part.Kind.FRONT_CONTROLLER && run.isDry()) {
            ServletDoors.stop(run, "filter " + name, response);
            return;
        }
        run.entered(part);
        FilterChain rest = (on, back) -> {
            run.passed();
            chain.doFilter(on, back);
        };
        if (run.skips(name)) {
            rest.doFilter(request, response);
        } else {
            filter.doFilter(request, response, rest);
        }
    }

    private void tryOut(HttpServletRequest request, HttpServletResponse response) {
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
            bypass.noteAside((probe.wasForwarded() ? "forward by " : "login by ") + name);
        } else if (!passed.get()) {
            response.setHeader("X-Conformance-Stopped-By", name.replaceAll("[^ -~]", "?"));
        }
    }

    @Override
    public void destroy() {
        filter.destroy();
    }
}
