package dev.dispatchkit.runtime.cors;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.runtime.HandlerInterceptor;
import dev.dispatchkit.runtime.protocol.Fields;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers a preflight, and stops the chain: a browser sends no credentials with one, so an interceptor that asks for
 * them would refuse it.
 *
 * @param policies of the mappings that the real request could reach; one that allows it is enough
 */
public record Preflight(List<CorsPolicy> policies) implements HandlerInterceptor {
    /** The method that a preflight asks about; null for any other request. */
    public static @Nullable String askedMethod(HttpServletRequest request) {
        return request.getMethod().equals("OPTIONS") && request.getHeader("Origin") != null
                ? request.getHeader("Access-Control-Request-Method")
                : null;
    }

    static boolean isOwn(String origin, HttpServletRequest request) {
        int port = request.getServerPort();
        return origin.equalsIgnoreCase(request.getScheme() + "://" + request.getServerName()
                + (port == (request.isSecure() ? 443 : 80) ? "" : ":" + port));
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        Stream.of("Origin", "Access-Control-Request-Method", "Access-Control-Request-Headers")
                .forEach(name -> Fields.vary(response, name));
        String origin = request.getHeader("Origin");
        String method = requireNonNull(askedMethod(request));
        List<String> headers =
                Fields.split(requireNonNullElse(Fields.joined(request, "Access-Control-Request-Headers"), ""), ',');
        policies.stream()
                .filter(policy -> policy.allows(origin, method, headers))
                .findFirst()
                .ifPresentOrElse(
                        policy -> policy.grantPreflight(origin, headers, response),
                        () -> response.setStatus(HttpServletResponse.SC_FORBIDDEN));
        return false;
    }
}
