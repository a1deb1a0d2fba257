package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the requests that a filter of Spring Security answers by itself, from the matchers that the filter holds. */
final class FilterEndpoints {
    private static final String PACKAGE = "org.springframework.security.";

    /** These filters have a matcher, but pass a request on once they have checked it. One serves only a style sheet. */
    private static final List<String> WITHOUT_ENDPOINTS = List.of(
            "CsrfFilter",
            "HttpsRedirectFilter",
            "AuthenticationFilter",
            "AbstractPreAuthenticatedProcessingFilter",
            "OAuth2ClientAuthenticationFilter",
            "DefaultResourcesFilter");

    private FilterEndpoints() {}

    static List<MatchedRequests> of(Filter filter, ServletContext context) {
        Reflected reflected = new Reflected(filter);
        if (WITHOUT_ENDPOINTS.stream().anyMatch(reflected::is)) {
            return List.of();
        }
        if (reflected.is("DefaultLoginPageGeneratingFilter")) {
            return List.of(MatchedRequests.ofPath(
                    "GET", reflected.call("getLoginPageUrl").text()));
        }
        // The filters that start an OAuth2 or a SAML login leave the matching to a resolver.
        Stream<Reflected> resolvers =
                fields(reflected, type -> type.getSimpleName().endsWith("RequestResolver"));
        return Stream.concat(Stream.of(reflected), resolvers)
                .flatMap(holder -> fields(holder, type -> type.getSimpleName().endsWith("RequestMatcher")))
                .flatMap(matcher -> MatchedRequests.of(matcher, context).stream())
                .distinct()
                .toList();
    }

    /** A matcher in a field of the application's own class may mean anything, such as the paths that the filter skips. */
    private static Stream<Reflected> fields(Reflected holder, Predicate<Class<?>> wanted) {
        return holder.fields().entrySet().stream()
                .filter(field -> field.getKey().getDeclaringClass().getName().startsWith(PACKAGE)
                        && wanted.test(field.getKey().getType()))
                .map(Map.Entry::getValue)
                .filter(Reflected::isPresent);
    }

    /** Names the filter by the class of Spring Security that it is or extends, so that renaming a subclass is no change. */
    static String nameOf(Filter filter) {
        Class<?> type = filter.getClass();
        while (!type.getName().startsWith(PACKAGE) && type.getSuperclass() != null) {
            type = type.getSuperclass();
        }
        return Names.of(type);
    }
}
