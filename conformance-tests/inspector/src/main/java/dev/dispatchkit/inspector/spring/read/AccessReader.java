package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.reflect.Proxies;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.reflect.UnreadableException;
import dev.dispatchkit.inspector.core.servlet.ScratchResponse;
import dev.dispatchkit.inspector.protocol.AccessRule;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * Finds out what one security filter chain requires of a caller. It evaluates the rules for an anonymous caller, and
 * then for a user without roles.
 */
final class AccessReader {

    private static final String PACKAGE = "org.springframework.security.";

    /** @param rule what a caller would need, if access is not granted */
    private record Decision(boolean granted, AccessRule rule) {
        static final Decision GRANTED = new Decision(true, AccessRule.OPEN);
        static final Decision DENIED = new Decision(false, AccessRule.DENIED);

        /** A refusal that names nothing which the caller could have is a plain denial. */
        static Decision refused(AccessRule needed) {
            return String.join("", needed.anyOf()).isEmpty() ? DENIED : new Decision(false, needed);
        }
    }

    /** Thrown if a rule asks for the authentication of an anonymous caller, and the chain provides none. */
    private static final class NoAuthenticationException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private AccessReader() {}

    static AccessRule of(List<Filter> chain, HttpServletRequest request) {
        List<Reflected> members = chain.stream().map(Reflected::new).toList();
        Object anonymous = members.stream()
                .filter(member -> member.is("AnonymousAuthenticationFilter"))
                .findFirst()
                .map(member -> member.call("createAuthentication", request).value())
                .orElse(null);
        return members.stream()
                .filter(member -> member.is("AuthorizationFilter") || member.is("FilterSecurityInterceptor"))
                .map(rules -> of(rules, anonymous, request))
                .filter(access -> !access.equals(AccessRule.OPEN))
                .findFirst()
                .orElse(AccessRule.OPEN);
    }

    private static AccessRule of(Reflected rules, @Nullable Object anonymous, HttpServletRequest request) {
        try {
            if (decide(rules, anonymous, request).granted()) {
                return AccessRule.OPEN;
            }
        } catch (RuntimeException e) {
            // Users' locks hold this text, so it must not change.
            return AccessRule.unknown("its rule fails for a stranger " + UnreadableException.why(e));
        }
        try {
            Decision forUser = decide(
                    rules,
                    make("authentication.UsernamePasswordAuthenticationToken", "dispatchkit", "", List.of()),
                    request);
            return forUser.granted() ? AccessRule.LOGIN : forUser.rule();
        } catch (RuntimeException e) {
            return AccessRule.unknown("its rule fails for a user " + UnreadableException.why(e));
        }
    }

    private static Decision decide(Reflected rules, @Nullable Object caller, HttpServletRequest request) {
        try {
            return rules.is("AuthorizationFilter")
                    ? byManager(rules, caller, request)
                    : byVoters(rules, caller, request);
        } catch (RuntimeException e) {
            if (e instanceof NoAuthenticationException || new Reflected(e).is("AccessDeniedException")) {
                return Decision.DENIED;
            }
            throw e;
        }
    }

    private static Decision byManager(Reflected filter, @Nullable Object caller, HttpServletRequest request) {
        Reflected manager = filter.field("authorizationManager");
        Supplier<Object> identity = () -> Optional.ofNullable(caller).orElseThrow(NoAuthenticationException::new);
        Reflected decision = manager.call(manager.has("authorize") ? "authorize" : "check", identity, request);
        if (!decision.isPresent() || decision.call("isGranted").isTrue()) {
            return Decision.GRANTED;
        }
        if (decision.has("getAuthorities")) {
            return Decision.refused(AccessRule.needsAnyOf(
                    List.copyOf(new TreeSet<>(decision.call("getAuthorities").texts()))));
        }
        return decision.has("getExpression")
                ? Decision.refused(AccessRule.needs(decision.call("getExpression")
                        .call("getExpressionString")
                        .text()))
                : Decision.DENIED;
    }

    /** Evaluates the rules with access decision voters, as Spring Security 5 does. */
    private static Decision byVoters(Reflected interceptor, @Nullable Object caller, HttpServletRequest request) {
        Object invocation = make("web.FilterInvocation", request, new ScratchResponse(), Proxies.of(FilterChain.class));
        Reflected attributes = interceptor.call("obtainSecurityMetadataSource").call("getAttributes", invocation);
        if (attributes.items().isEmpty()) {
            return interceptor.call("isRejectPublicInvocations").isTrue() ? Decision.DENIED : Decision.GRANTED;
        }
        if (caller == null) {
            throw new NoAuthenticationException();
        }
        try {
            interceptor.call("getAccessDecisionManager").call("decide", caller, invocation, attributes.value());
            return Decision.GRANTED;
        } catch (RuntimeException e) {
            if (!new Reflected(e).is("AccessDeniedException")) {
                throw e;
            }
            return Decision.refused(ruleOf(String.join(", ", attributes.texts())));
        }
    }

    /**
     * Converts an expression from Spring Security 5's builder to the authorities that later versions report, so that an
     * upgrade does not change the lock.
     */
    private static AccessRule ruleOf(String expression) {
        if (!expression.matches("has(Any)?(Role|Authority)\\([^()]*\\)")) {
            return expression.equals("denyAll") ? AccessRule.DENIED : AccessRule.needs(expression);
        }
        return AccessRule.needsAnyOf(Pattern.compile("'([^']*)'")
                .matcher(expression)
                .results()
                .map(name -> name.group(1))
                .map(name -> expression.contains("Role(") && !name.startsWith("ROLE_") ? "ROLE_" + name : name)
                .sorted()
                .toList());
    }

    private static Object make(String name, Object... arguments) {
        Class<?> type = ClassUtils.resolveClassName(PACKAGE + name, AccessReader.class.getClassLoader());
        return Reflected.make(type, arguments).as(Object.class);
    }
}
