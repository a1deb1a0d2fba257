package dev.dispatchkit.runtime.cors;

import dev.dispatchkit.runtime.HandlerInterceptor;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.annotation.CrossOrigin;
import dev.dispatchkit.runtime.protocol.Fields;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One mapping's cross-origin settings. As an interceptor it grants or refuses a request that is no preflight. */
public final class CorsPolicy implements HandlerInterceptor {
    private static final String ANY = "*";
    private static final long DEFAULT_MAX_AGE = 1800;

    private final List<String> origins;
    private final List<String> originPatterns;
    private final List<Pattern> patterns;
    private final List<String> methods;
    private final List<String> allowedHeaders;
    private final List<String> exposedHeaders;
    private final boolean credentials;
    private final long maxAge;

    /**
     * Merges the annotations.
     *
     * @param annotations the class's, then the method's
     * @param mapped the methods that the mapping names
     */
    public CorsPolicy(List<CrossOrigin> annotations, Collection<String> mapped) {
        originPatterns = gather(annotations, CrossOrigin::originPatterns);
        patterns = originPatterns.stream()
                .map(pattern ->
                        Pattern.compile(Pattern.quote(pattern).replace(ANY, "\\E.*\\Q"), Pattern.CASE_INSENSITIVE))
                .toList();
        List<String> named = Stream.concat(
                        gather(annotations, CrossOrigin::value).stream(),
                        gather(annotations, CrossOrigin::origins).stream())
                .map(origin -> origin.replaceFirst("/$", ""))
                .toList();
        origins = named.isEmpty() && patterns.isEmpty() ? List.of(ANY) : named;
        List<String> listed = gather(annotations, CrossOrigin::methods);
        methods = !listed.isEmpty() ? listed : mapped.isEmpty() ? List.of("GET", "HEAD", "POST") : List.copyOf(mapped);
        allowedHeaders = gather(annotations, CrossOrigin::allowedHeaders);
        exposedHeaders = gather(annotations, CrossOrigin::exposedHeaders);
        String allowed = annotations.stream()
                .map(CrossOrigin::allowCredentials)
                .filter(value -> !value.isEmpty())
                .reduce("false", (outer, inner) -> inner);
        credentials = allowed.equals("true");
        maxAge = annotations.stream()
                .map(CrossOrigin::maxAge)
                .filter(value -> value >= 0)
                .reduce(DEFAULT_MAX_AGE, (outer, inner) -> inner);
        if (!credentials && !allowed.equals("false")) {
            throw new StartupException("allowCredentials takes \"true\" or \"false\", not \"" + allowed + "\"");
        }
        if (credentials && origins.contains(ANY)) {
            throw new StartupException(
                    "@CrossOrigin allows credentials from every origin. Name the origins, or use originPatterns");
        }
    }

    /** What it allows. With no headers named, it allows any. */
    public record Grant(
            List<String> origins,
            List<String> methods,
            List<String> headers,
            List<String> exposed,
            boolean credentials) {}

    public Grant granted() {
        return new Grant(
                Stream.concat(origins.stream(), originPatterns.stream()).toList(),
                methods,
                allowedHeaders,
                exposedHeaders,
                credentials);
    }

    private static List<String> gather(List<CrossOrigin> annotations, Function<CrossOrigin, Object[]> attribute) {
        return annotations.stream()
                .flatMap(annotation -> Stream.of(attribute.apply(annotation)))
                .map(String::valueOf)
                .distinct()
                .toList();
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws IOException {
        Fields.vary(response, "Origin");
        String origin = request.getHeader("Origin");
        if (origin == null
                || Preflight.isOwn(origin, request)
                || response.containsHeader("Access-Control-Allow-Origin")) {
            return true;
        }
        if (!allows(origin, request.getMethod(), List.of())) {
            response.sendError(HttpServletResponse.SC_FORBIDDEN, "This origin may not make this request.");
            return false;
        }
        grant(origin, response);
        return true;
    }

    boolean allows(String origin, String method, List<String> headers) {
        return (origins.contains(ANY)
                        || origins.stream().anyMatch(origin::equalsIgnoreCase)
                        || patterns.stream()
                                .anyMatch(pattern -> pattern.matcher(origin).matches()))
                && (methods.contains(method) || (method.equals("HEAD") && methods.contains("GET")))
                && (allowedHeaders.isEmpty()
                        || allowedHeaders.contains(ANY)
                        || headers.stream()
                                .allMatch(header -> allowedHeaders.stream().anyMatch(header::equalsIgnoreCase)));
    }

    void grantPreflight(String origin, List<String> headers, HttpServletResponse response) {
        grant(origin, response);
        response.setHeader("Access-Control-Allow-Methods", String.join(", ", methods));
        response.setHeader("Access-Control-Max-Age", String.valueOf(maxAge));
        if (!headers.isEmpty()) {
            response.setHeader("Access-Control-Allow-Headers", String.join(", ", headers));
        }
    }

    private void grant(String origin, HttpServletResponse response) {
        response.setHeader("Access-Control-Allow-Origin", origins.contains(ANY) ? ANY : origin);
        if (credentials) {
            response.setHeader("Access-Control-Allow-Credentials", "true");
        }
        if (!exposedHeaders.isEmpty()) {
            response.setHeader("Access-Control-Expose-Headers", String.join(", ", exposedHeaders));
        }
    }
}
