package dev.dispatchkit.inspector.spring.read;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.core.reflect.Peek;
import dev.dispatchkit.inspector.core.reflect.Stubs;
import dev.dispatchkit.inspector.core.reflect.UnreadableException;
import dev.dispatchkit.inspector.core.servlet.ScratchResponse;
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

/** What one security chain asks of a caller: its rules are asked about an anonymous caller, then about a user with no role. */
final class Access {
    static final String OPEN = "open";
    private static final String PACKAGE = "org.springframework.security.";

    /** @param needs what the rule names, if it tells */
    private record Decision(boolean granted, String needs) {}

    /** The chain gives an anonymous caller no identity, and a rule has asked for one. */
    private static final class Nobody extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private Access() {}

    static String of(List<Filter> chain, HttpServletRequest request) {
        List<Peek> members = chain.stream().map(Peek::new).toList();
        Object anonymous = members.stream()
                .filter(member -> member.is("AnonymousAuthenticationFilter"))
                .findFirst()
                .map(member -> member.call("createAuthentication", request).value())
                .orElse(null);
        return members.stream()
                .filter(member -> member.is("AuthorizationFilter") || member.is("FilterSecurityInterceptor"))
                .map(rules -> of(rules, anonymous, request))
                .filter(access -> !access.equals(OPEN))
                .findFirst()
                .orElse(OPEN);
    }

    private static String of(Peek rules, @Nullable Object anonymous, HttpServletRequest request) {
        try {
            if (decide(rules, anonymous, request).granted()) {
                return OPEN;
            }
        } catch (RuntimeException e) {
            // Released locks have these words.
            return "unknown: its rule fails for a stranger " + UnreadableException.why(e);
        }
        try {
            Decision forUser = decide(
                    rules,
                    make("authentication.UsernamePasswordAuthenticationToken", "dispatchkit", "", List.of()),
                    request);
            return forUser.granted() ? "login" : forUser.needs().isEmpty() ? "denied" : "needs " + forUser.needs();
        } catch (RuntimeException e) {
            return "unknown: its rule fails for a user " + UnreadableException.why(e);
        }
    }

    private static Decision decide(Peek rules, @Nullable Object caller, HttpServletRequest request) {
        try {
            return rules.is("AuthorizationFilter")
                    ? byManager(rules, caller, request)
                    : byVoters(rules, caller, request);
        } catch (RuntimeException e) {
            if (e instanceof Nobody || new Peek(e).is("AccessDeniedException")) {
                return new Decision(false, "");
            }
            throw e;
        }
    }

    private static Decision byManager(Peek filter, @Nullable Object caller, HttpServletRequest request) {
        Peek manager = filter.field("authorizationManager");
        Supplier<Object> identity = () -> Optional.ofNullable(caller).orElseThrow(Nobody::new);
        Peek decision = manager.call(manager.has("authorize") ? "authorize" : "check", identity, request);
        if (!decision.isPresent() || decision.call("isGranted").isTrue()) {
            return new Decision(true, "");
        }
        if (decision.has("getAuthorities")) {
            return new Decision(
                    false,
                    String.join(
                            " or ",
                            new TreeSet<>(decision.call("getAuthorities").texts())));
        }
        return new Decision(
                false,
                decision.has("getExpression")
                        ? decision.call("getExpression")
                                .call("getExpressionString")
                                .text()
                        : "");
    }

    /** Spring Security 5's way. */
    private static Decision byVoters(Peek interceptor, @Nullable Object caller, HttpServletRequest request) {
        Object invocation = make("web.FilterInvocation", request, new ScratchResponse(), Stubs.of(FilterChain.class));
        Peek attributes = interceptor.call("obtainSecurityMetadataSource").call("getAttributes", invocation);
        if (attributes.items().isEmpty()) {
            return new Decision(!interceptor.call("isRejectPublicInvocations").isTrue(), "");
        }
        if (caller == null) {
            throw new Nobody();
        }
        try {
            interceptor.call("getAccessDecisionManager").call("decide", caller, invocation, attributes.value());
            return new Decision(true, "");
        } catch (RuntimeException e) {
            if (!new Peek(e).is("AccessDeniedException")) {
                throw e;
            }
            return new Decision(false, plain(String.join(", ", attributes.texts())));
        }
    }

    /** The expressions that the builder writes, in the words of later releases, so that an upgrade changes no line. */
    private static String plain(String expression) {
        if (!expression.matches("has(Any)?(Role|Authority)\\([^()]*\\)")) {
            return expression.equals("denyAll") ? "" : expression;
        }
        return Pattern.compile("'([^']*)'")
                .matcher(expression)
                .results()
                .map(name -> name.group(1))
                .map(name -> expression.contains("Role(") && !name.startsWith("ROLE_") ? "ROLE_" + name : name)
                .sorted()
                .collect(joining(" or "));
    }

    private static Object make(String name, Object... arguments) {
        Class<?> type = ClassUtils.resolveClassName(PACKAGE + name, Access.class.getClassLoader());
        return Peek.make(type, arguments).as(Object.class);
    }
}
