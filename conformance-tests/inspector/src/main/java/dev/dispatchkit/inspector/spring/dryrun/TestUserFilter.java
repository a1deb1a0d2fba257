package dev.dispatchkit.inspector.spring.dryrun;

import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
import dev.dispatchkit.inspector.core.servlet.AsGet;
import dev.dispatchkit.inspector.core.servlet.ScratchResponse;
import dev.dispatchkit.inspector.protocol.DryRunOptions;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;

/**
 * Wraps a filter of a security filter chain. For a marked request, it logs in the test user and lets the CSRF check pass, if
 * the suite has asked for that.
 */
public record TestUserFilter(Filter filter, TestLogin login) implements Filter, Wrapper {
    @Override
    public Object wrapped() {
        return filter;
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        TracedRequest traced = TracedRequest.of(request)
                .filter(one -> one.isDry() || one.hasTestUser())
                .orElse(null);
        if (traced == null) {
            filter.doFilter(request, response, chain);
            return;
        }
        DryRunOptions options = traced.options();
        if (options.testUser() && (login.isKept() || !traced.wasSentToErrorPage())) {
            login.signIn(traced, request.getServletContext());
        }
        String name = filter.getClass().getSimpleName();
        if (options.testUser() && login.isKept() && name.equals("SessionManagementFilter")) {
            // This filter would count each dry run as a new login.
            chain.doFilter(request, response);
        } else if (options.csrf() && name.equals("CsrfFilter")) {
            passCsrfCheck(traced, request, response, chain);
        } else {
            filter.doFilter(request, response, chain);
        }
    }

    /** The filter is shown a GET, so that it still provides its token. If it checks a GET too, its answer is dropped. */
    private void passCsrfCheck(
            TracedRequest traced, ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest get = new AsGet((HttpServletRequest) request);
        if (traced.isOfWholeEdition()
                && new Reflected(filter)
                        .field("requireCsrfProtectionMatcher")
                        .call("matches", get)
                        .isTrue()) {
            filter.doFilter(get, new ScratchResponse(), (any, back) -> {});
            chain.doFilter(request, response);
        } else {
            filter.doFilter(get, response, (any, back) -> chain.doFilter(request, back));
        }
    }
}
