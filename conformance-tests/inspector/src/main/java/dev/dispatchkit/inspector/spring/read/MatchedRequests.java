package dev.dispatchkit.inspector.spring.read;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Some requests that a {@code RequestMatcher} of Spring Security accepts. The name does not depend on the matcher's
 * class, so that it stays the same when an upgrade replaces one kind of path matcher with another.
 *
 * @param name a method and a pattern such as {@code POST /login}, or else a description of the matcher
 * @param method the HTTP method of a sample request
 * @param path the path of a sample request; absent if the matcher is no path pattern
 * @param isPlainPath whether the matcher looks at nothing but the method and the path
 */
record MatchedRequests(String name, String method, Optional<String> path, boolean isPlainPath) {
    static final MatchedRequests ALL = described("any request");

    private static final String ANY_METHOD = "ANY";

    /** Returns one entry for each alternative of the matcher. */
    static List<MatchedRequests> of(Reflected matcher, ServletContext context) {
        if (matcher.is("OrRequestMatcher")) {
            return partsOf(matcher, context);
        }
        if (matcher.is("AndRequestMatcher")) {
            return ofAll(matcher, context);
        }
        if (matcher.is("DeferredRequestMatcher")) {
            return of(matcher.field("requestMatcherFactory").call("apply", context), context);
        }
        // This matcher chooses between two others that have the same pattern.
        return List.of(single(
                matcher.is("DispatcherServletDelegatingRequestMatcher") ? matcher.field("ant") : matcher, context));
    }

    private static List<MatchedRequests> partsOf(Reflected matcher, ServletContext context) {
        return matcher.field("requestMatchers").items().stream()
                .flatMap(part -> of(part, context).stream())
                .distinct()
                .toList();
    }

    /** The first condition that has paths gives the entries, and the other conditions are added to their names. */
    private static List<MatchedRequests> ofAll(Reflected matcher, ServletContext context) {
        List<List<MatchedRequests>> conditions = new ArrayList<>(matcher.field("requestMatchers").items().stream()
                .map(condition -> of(condition, context))
                .toList());
        conditions.sort(Comparator.comparing(condition -> condition.stream().noneMatch(one -> one.path.isPresent())));
        String others = conditions.stream()
                .skip(1)
                .map(condition -> " and " + namesOf(condition))
                .collect(joining());
        return conditions.get(0).stream()
                .map(one -> new MatchedRequests(one.name + others, one.method, one.path, false))
                .toList();
    }

    private static String namesOf(List<MatchedRequests> alternatives) {
        String names = alternatives.stream().map(MatchedRequests::name).collect(joining(" or "));
        return alternatives.size() == 1 ? names : "(" + names + ")";
    }

    private static MatchedRequests single(Reflected matcher, ServletContext context) {
        Class<?> type = matcher.as(Object.class).getClass();
        if (type.isHidden() || !type.getName().startsWith("org.springframework.security.")) {
            return described(type.isHidden() || type.isAnonymousClass() ? "a custom matcher" : Names.of(type));
        }
        return switch (type.getSimpleName()) {
            case "AnyRequestMatcher" -> ALL;
            case "AntPathRequestMatcher" ->
                ofPath(matcher.field("httpMethod"), matcher.field("pattern").text());
            case "MvcRequestMatcher" ->
                ofPath(
                        matcher.field("method"),
                        requireNonNullElse(matcher.field("servletPath").value(), "")
                                + matcher.field("pattern").text());
            case "PathPatternRequestMatcher" ->
                ofPath(
                        matcher.field("method").fieldIfAny("method"),
                        matcher.field("pattern").text());
            case "RegexRequestMatcher" ->
                described(nameOf(matcher.field("httpMethod")) + " matching "
                        + matcher.field("pattern").text());
            case "NegatedRequestMatcher" -> described("not " + namesOf(of(matcher.field("requestMatcher"), context)));
            // The header's value may be a secret.
            case "RequestHeaderRequestMatcher" ->
                described("the header " + matcher.field("expectedHeaderName").text());
            default -> described(Names.of(type));
        };
    }

    private static String nameOf(Reflected method) {
        return method.isPresent() ? method.text() : ANY_METHOD;
    }

    private static MatchedRequests ofPath(Reflected method, String pattern) {
        return ofPath(nameOf(method), pattern.startsWith("/") ? pattern : "/" + pattern);
    }

    static MatchedRequests ofPath(String method, String pattern) {
        String sample =
                pattern.replaceAll("\\{(?:[^{}]|\\{[^{}]*})*}|\\*+|\\?", "1").replace("%", "%25");
        return new MatchedRequests(
                method + " " + pattern, method.equals(ANY_METHOD) ? "GET" : method, Optional.of(sample), true);
    }

    private static MatchedRequests described(String name) {
        return new MatchedRequests(name, "GET", Optional.empty(), false);
    }
}
