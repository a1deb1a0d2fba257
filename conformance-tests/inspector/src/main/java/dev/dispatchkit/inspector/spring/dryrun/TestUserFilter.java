package dev.dispatchkit.inspector.spring.dryrun;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
import dev.dispatchkit.inspector.spring.stack.SpringStack;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.util.List;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Wraps a filter of a security filter chain. For a dry run, it logs in the test user and lets the CSRF check pass, if
 * the suite has asked for that.
 *
 * @param keepsLogin whether a login through this chain would still be valid in the dispatch to the error page
 */
public record TestUserFilter(Filter filter, boolean keepsLogin) implements Filter, Wrapper {
    private static final String PACKAGE = "org.springframework.security.";
    private static final List<String> LOGINS = List.of(
            "AbstractAuthenticationProcessingFilter",
            "AbstractPreAuthenticatedProcessingFilter",
            "AuthenticationFilter",
            "BasicAuthenticationFilter",
            "BearerTokenAuthenticationFilter");

    /**
     * Since Spring Security 6, a login is kept only if the authentication filter saves it, as the built-in filters do.
     */
    public static boolean keepsLogin(List<Filter> chain) {
        return chain.stream().anyMatch(member -> new Reflected(member).is("SecurityContextHolderFilter"))
                && chain.stream()
                        .anyMatch(member -> !Names.isOwn(member.getClass())
                                && LOGINS.stream().anyMatch(new Reflected(member)::is));
    }

    @Override
    public Object wrapped() {
        return filter;
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        TracedRequest traced =
                TracedRequest.of(request).filter(TracedRequest::isDry).orElse(null);
        if (traced == null) {
            filter.doFilter(request, response, chain);
            return;
        }
        boolean testUser = traced.options().testUser();
        if (testUser && (keepsLogin || !traced.wasSentToErrorPage())) {
            signIn(traced.options().authorities());
        }
        String name = filter.getClass().getSimpleName();
        if (testUser && keepsLogin && name.equals("SessionManagementFilter")) {
            // This filter would count each dry run as a new login.
            chain.doFilter(request, response);
        } else if (traced.options().csrf() && name.equals("CsrfFilter")) {
            filter.doFilter(
                    asGet((HttpServletRequest) request), response, (any, back) -> chain.doFilter(request, back));
        } else {
            filter.doFilter(request, response, chain);
        }
    }

    private static HttpServletRequest asGet(HttpServletRequest request) {
        return new HttpServletRequestWrapper(request) {
            @Override
            public String getMethod() {
                return "GET";
            }
        };
    }

    private static void signIn(List<String> names) {
        Reflected holder = Reflected.make(type("core.context.SecurityContextHolder"));
        if (!holder.call("getContext").call("getAuthentication").isPresent()) {
            List<Object> authorities =
                    names.stream().map(TestUserFilter::authority).toList();
            Object user = Reflected.make(type("core.userdetails.User"), "dispatchkit", "", authorities)
                    .as(Object.class);
            Reflected context = holder.call("createEmptyContext");
            context.call(
                    "setAuthentication",
                    Reflected.make(type("authentication.UsernamePasswordAuthenticationToken"), user, "", authorities)
                            .value());
            holder.call("setContext", context.value());
        }
    }

    /** An authority for an authentication factor has its own class, which records when the factor was given. */
    private static Object authority(String name) {
        String factor = "core.authority.FactorGrantedAuthority";
        return name.startsWith("FACTOR_") && SpringStack.isPresent(PACKAGE + factor)
                ? requireNonNull(ReflectionUtils.invokeMethod(
                        ClassUtils.getMethod(type(factor), "fromAuthority", String.class), null, name))
                : Reflected.make(type("core.authority.SimpleGrantedAuthority"), name)
                        .as(Object.class);
    }

    static Class<?> type(String name) {
        return ClassUtils.resolveClassName(PACKAGE + name, TestUserFilter.class.getClassLoader());
    }
}
