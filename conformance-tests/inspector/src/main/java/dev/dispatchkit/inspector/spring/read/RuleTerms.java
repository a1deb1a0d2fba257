package dev.dispatchkit.inspector.spring.read;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * Describes a request matcher or an authorization manager of Spring Security. It walks the object graph, because each
 * release nests these objects differently.
 */
final class RuleTerms {
    private static final int MAX_DEPTH = 12;
    private static final String SECURITY = "org.springframework.security.";
    private static final Map<Class<?>, Set<String>> SECURITY_INTERFACES = new ConcurrentHashMap<>();

    /** An expression that only asks for a login or for authorities, which the test users cover. */
    private static final Pattern SIMPLE_EXPRESSION = Pattern.compile(
            "(?:has(?:Any|All)?(?:Roles?|Authority|Authorities)\\([^()]*\\)|permitAll|denyAll|authenticated|anonymous"
                    + "|isAuthenticated|isAnonymous|and|or|not|[!()\\s])*+");

    /** The fields that describe a matcher. The value that a header must have is left out, since it may be a secret. */
    private static final Map<String, List<String>> FIELDS_BY_MATCHER = Map.of(
            "RegexRequestMatcher", List.of("httpMethod", "pattern"),
            "RequestHeaderRequestMatcher", List.of("expectedHeaderName"),
            "ParameterRequestMatcher", List.of("name"),
            "MediaTypeRequestMatcher", List.of("matchingMediaTypes"),
            "IpAddressMatcher", List.of("requiredAddress", "nMaskBits"),
            "ELRequestMatcher", List.of());

    /** @param shown whether dry runs show all that the object decides */
    record Description(String text, boolean shown) {
        private static Description of(List<Description> parts, String conjunction) {
            return new Description(
                    parts.stream().map(Description::text).distinct().sorted().collect(joining(conjunction)),
                    parts.stream().allMatch(Description::shown));
        }
    }

    private RuleTerms() {}

    static Description of(Reflected node) {
        return Description.of(terms(node, 0), " or ");
    }

    private static List<Description> terms(Reflected node, int depth) {
        Object value = node.value();
        if (value == null || depth > MAX_DEPTH || node.has("createEvaluationContext")) {
            return List.of();
        }
        Optional<Description> leaf =
                ofExpression(node).or(() -> ofMatcher(node)).or(() -> ofManager(node));
        if (leaf.isPresent()) {
            return List.of(leaf.get());
        }
        boolean framework = value.getClass().getName().startsWith(SECURITY);
        List<Description> parts = (framework ? node.fields().values() : node.items())
                .stream().flatMap(child -> terms(child, depth + 1).stream()).toList();
        if (node.is("NegatedRequestMatcher")) {
            Description negated = Description.of(parts, " or ");
            return List.of(new Description("not (" + negated.text() + ")", negated.shown()));
        }
        return node.is("AndRequestMatcher") ? List.of(Description.of(parts, " and ")) : parts;
    }

    private static Optional<Description> ofExpression(Reflected node) {
        if (!node.has("getExpressionString")) {
            return Optional.empty();
        }
        String expression = node.call("getExpressionString").text();
        boolean simple = SIMPLE_EXPRESSION.matcher(expression).matches();
        // Spring Security 5 writes a plain hasRole as an expression. An upgrade must not change the description.
        boolean oneCall = expression.matches("has(Any)?(Role|Authority)\\([^()]*\\)");
        return Optional.of(new Description(oneCall ? authorities(SecurityRoles.in(expression)) : expression, simple));
    }

    private static Optional<Description> ofMatcher(Reflected node) {
        Class<?> type = node.as(Object.class).getClass();
        if (!isA(type, "RequestMatcher")) {
            return Optional.empty();
        }
        if (!type.getName().startsWith("org.springframework.")) {
            return Optional.of(custom(type));
        }
        List<String> fields = FIELDS_BY_MATCHER.get(type.getSimpleName());
        if (fields != null) {
            return Optional.of(new Description(type.getSimpleName() + "(" + values(node, fields) + ")", false));
        }
        if (node.fieldIfAny("pattern").isPresent()) {
            return Optional.of(new Description(values(node, List.of("httpMethod", "method", "pattern")), true));
        }
        if (node.is("AnyRequestMatcher")) {
            return Optional.of(new Description("any request", true));
        }
        return type.getName().startsWith(SECURITY)
                ? Optional.empty()
                : Optional.of(new Description(Names.of(type), true));
    }

    private static String values(Reflected node, List<String> fields) {
        return fields.stream()
                .map(node::fieldIfAny)
                .filter(field -> field.isPresent() && !field.is("AnyRequestMatcher"))
                .map(field -> field.is("HttpMethodRequestMatcher") ? field.field("method") : field)
                .map(Reflected::text)
                .collect(joining(" "));
    }

    private static Optional<Description> ofManager(Reflected node) {
        Class<?> type = node.as(Object.class).getClass();
        if (!isA(type, "AuthorizationManager")) {
            return Optional.empty();
        }
        if (!type.getName().startsWith(SECURITY)) {
            return Optional.of(custom(type));
        }
        if (node.is("AuthenticatedAuthorizationManager")) {
            return Optional.of(ofLogin(node.fieldIfAny("authorizationStrategy")));
        }
        if (node.is("AuthorityAuthorizationManager") || node.is("AllAuthoritiesAuthorizationManager")) {
            return Optional.of(new Description(authorities(SecurityRoles.within(node).stream()), true));
        }
        if (node.is("SingleResultAuthorizationManager")
                || (type.isHidden() && node.fields().isEmpty())) {
            Supplier<@Nullable Object> nobody = () -> null;
            Reflected decision = node.call(node.has("authorize") ? "authorize" : "check", nobody, null);
            return Optional.of(new Description(decision.call("isGranted").isTrue() ? "permitAll" : "denyAll", true));
        }
        return Optional.empty();
    }

    /** No test user logs in by remember-me, so no dry run tells that from a full login. */
    private static Description ofLogin(Reflected strategy) {
        if (strategy.is("FullyAuthenticatedAuthorizationStrategy")) {
            return new Description("fullyAuthenticated", false);
        }
        if (strategy.is("RememberMeAuthorizationStrategy")) {
            return new Description("rememberMe", false);
        }
        return new Description(strategy.is("AnonymousAuthorizationStrategy") ? "anonymous" : "authenticated", true);
    }

    private static String authorities(Stream<String> names) {
        return "needs " + names.sorted().collect(joining(", "));
    }

    /** A lambda is not named after its class, so that renaming a configuration class is no change. */
    private static Description custom(Class<?> type) {
        return new Description(type.isHidden() || type.isAnonymousClass() ? "custom code" : Names.of(type), false);
    }

    private static boolean isA(Class<?> type, String simpleName) {
        return SECURITY_INTERFACES
                .computeIfAbsent(type, RuleTerms::securityInterfaces)
                .contains(simpleName);
    }

    /** Returns the simple names of all interfaces of Spring Security that the class implements. */
    private static Set<String> securityInterfaces(Class<?> type) {
        Set<String> names = new HashSet<>();
        Deque<Class<?>> left = new ArrayDeque<>(ClassUtils.getAllInterfacesForClassAsSet(type));
        while (!left.isEmpty()) {
            Class<?> one = left.pop();
            if (one.getName().startsWith(SECURITY)) {
                names.add(one.getSimpleName());
            }
            left.addAll(List.of(one.getInterfaces()));
        }
        return names;
    }
}
