package dev.dispatchkit.inspector.spring.dryrun;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.DryRunOptions;
import dev.dispatchkit.inspector.spring.read.SecurityBeans;
import dev.dispatchkit.inspector.spring.stack.SpringStack;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Logs test users in to one security filter chain. A test user gets the kind of authentication that a real login through
 * the chain would give, so that filters and interceptors can use its principal.
 */
public final class TestLogin {
    private static final String PACKAGE = "org.springframework.security.";
    private static final String NAME = "dispatchkit";
    private static final String ROLE = "ROLE_";
    private static final Duration LIFETIME = Duration.ofHours(1);
    private static final Map<String, Class<?>> TYPES = new ConcurrentHashMap<>();

    private static final List<String> LOGINS = List.of(
            "AbstractAuthenticationProcessingFilter",
            "AbstractPreAuthenticatedProcessingFilter",
            "AuthenticationFilter",
            "BasicAuthenticationFilter",
            "BearerTokenAuthenticationFilter");

    private enum Kind {
        JWT,
        OPAQUE_TOKEN,
        OAUTH2_LOGIN,
        PASSWORD
    }

    /**
     * What the application expects of a login.
     *
     * @param ownPrincipals the application's own classes that could be the principal
     * @param registration the id of an OAuth2 client
     */
    private record Expectation(Kind kind, List<Class<?>> ownPrincipals, String rolePrefix, String registration) {}

    private final List<Filter> chain;
    private final boolean kept;
    private final AtomicLong logins = new AtomicLong();
    private @Nullable Expectation expectation;

    public TestLogin(List<Filter> chain) {
        this.chain = List.copyOf(chain);
        this.kept = has("SecurityContextHolderFilter")
                && chain.stream()
                        .anyMatch(member -> !Names.isOwn(member.getClass())
                                && LOGINS.stream().anyMatch(new Reflected(member)::is));
    }

    /**
     * Whether a login would still be valid in the dispatch to the error page. Since Spring Security 6, a login is kept
     * only if the authentication filter saves it, as the built-in filters do.
     */
    boolean isKept() {
        return kept;
    }

    private boolean has(String filter) {
        return chain.stream().anyMatch(member -> new Reflected(member).is(filter));
    }

    /** Locks of formats 1 and 2 were written with a plain user, so their edition still gets one. */
    void signIn(TracedRequest traced, ServletContext servletContext) {
        DryRunOptions options = traced.options();
        Reflected holder = Reflected.make(type("core.context.SecurityContextHolder"));
        if (holder.call("getContext").call("getAuthentication").isPresent()) {
            return;
        }
        Object authentication = traced.isOfWholeEdition()
                ? adapted(options.authorities(), expectation(servletContext))
                : withPassword(
                        NAME,
                        options.authorities().stream().map(TestLogin::authority).toList());
        Reflected context = holder.call("createEmptyContext");
        context.call("setAuthentication", authentication);
        holder.call("setContext", context.value());
    }

    private synchronized Expectation expectation(ServletContext servletContext) {
        if (expectation == null) {
            SecurityBeans beans = new SecurityBeans(servletContext);
            Kind kind = kind(beans);
            List<Class<?>> own = switch (kind) {
                case OAUTH2_LOGIN -> beans.ownImplementations("oauth2.core.user.OAuth2User");
                case PASSWORD -> beans.ownImplementations("core.userdetails.UserDetails");
                case JWT, OPAQUE_TOKEN -> List.of();
            };
            expectation = new Expectation(kind, own, beans.rolePrefix(), registration(beans));
        }
        return expectation;
    }

    private Kind kind(SecurityBeans beans) {
        if (has("BearerTokenAuthenticationFilter")) {
            boolean opaque = !SpringStack.isPresent(PACKAGE + "oauth2.jwt.Jwt")
                    || !beans.ofType("oauth2.server.resource.introspection.OpaqueTokenIntrospector")
                            .isEmpty();
            return opaque ? Kind.OPAQUE_TOKEN : Kind.JWT;
        }
        return has("OAuth2LoginAuthenticationFilter") && !has("UsernamePasswordAuthenticationFilter")
                ? Kind.OAUTH2_LOGIN
                : Kind.PASSWORD;
    }

    private static String registration(SecurityBeans beans) {
        List<String> ids = new ArrayList<>();
        for (Reflected repository : beans.ofType("oauth2.client.registration.ClientRegistrationRepository")) {
            if (repository.value() instanceof Iterable<?> registrations) {
                registrations.forEach(one ->
                        ids.add(new Reflected(one).call("getRegistrationId").text()));
            }
        }
        return ids.stream().sorted().findFirst().orElse(NAME);
    }

    /** Each login has a name of its own, so that a limit on the sessions or requests of one user stops no dry run. */
    private Object adapted(List<String> names, Expectation expected) {
        String name = NAME + "-" + (1000 + logins.incrementAndGet());
        List<Object> authorities = names.stream()
                .flatMap(one -> one.startsWith(ROLE)
                        ? Stream.of(expected.rolePrefix() + one.substring(ROLE.length()), one)
                        : Stream.of(one))
                .distinct()
                .map(TestLogin::authority)
                .toList();
        for (Class<?> own : expected.ownPrincipals()) {
            Optional<Object> authentication = withOwnPrincipal(own, name, authorities, expected);
            if (authentication.isPresent()) {
                return authentication.get();
            }
        }
        return expected.kind() == Kind.PASSWORD
                ? withPassword(name, authorities)
                : withToken(name, authorities, expected);
    }

    /** The result is empty if the class cannot be filled so that the user has a name. */
    private static Optional<Object> withOwnPrincipal(
            Class<?> type, String name, List<Object> authorities, Expectation expected) {
        try {
            Object principal = new SamplePrincipal(name, authorities).of(type);
            Object authentication = expected.kind() == Kind.OAUTH2_LOGIN
                    ? make(
                            "oauth2.client.authentication.OAuth2AuthenticationToken",
                            principal,
                            authorities,
                            expected.registration())
                    : make("authentication.UsernamePasswordAuthenticationToken", principal, "", authorities);
            return new Reflected(authentication).call("getName").isPresent()
                    ? Optional.of(authentication)
                    : Optional.empty();
        } catch (RuntimeException e) {
            return Optional.empty();
        }
    }

    private static Object withPassword(String name, List<Object> authorities) {
        Object user = make("core.userdetails.User", name, "", authorities);
        return make("authentication.UsernamePasswordAuthenticationToken", user, "", authorities);
    }

    private static Object withToken(String name, List<Object> authorities, Expectation expected) {
        Instant issued = Instant.now();
        Instant expires = issued.plus(LIFETIME);
        String scope = authorities.stream()
                .map(String::valueOf)
                .filter(one -> one.startsWith("SCOPE_"))
                .map(one -> one.substring("SCOPE_".length()))
                .collect(joining(" "));
        Map<String, Object> claims = Map.of(
                "sub",
                name,
                "name",
                name,
                "preferred_username",
                name,
                "email",
                name + "@example.invalid",
                "iss",
                "https://issuer.invalid",
                "scope",
                scope,
                "iat",
                issued,
                "exp",
                expires);
        if (expected.kind() == Kind.JWT) {
            Object jwt = make("oauth2.jwt.Jwt", name, issued, expires, Map.of("alg", "none"), claims);
            return make("oauth2.server.resource.authentication.JwtAuthenticationToken", jwt, authorities);
        }
        if (expected.kind() == Kind.OAUTH2_LOGIN) {
            Object idToken = make("oauth2.core.oidc.OidcIdToken", name, issued, expires, claims);
            Object user = make("oauth2.core.oidc.user.DefaultOidcUser", authorities, idToken);
            return make(
                    "oauth2.client.authentication.OAuth2AuthenticationToken",
                    user,
                    authorities,
                    expected.registration());
        }
        Object bearer = ReflectionUtils.getField(
                requireNonNull(ReflectionUtils.findField(type("oauth2.core.OAuth2AccessToken$TokenType"), "BEARER")),
                null);
        return make(
                "oauth2.server.resource.authentication.BearerTokenAuthentication",
                make(
                        "oauth2.server.resource.introspection.OAuth2IntrospectionAuthenticatedPrincipal",
                        name,
                        claims,
                        authorities),
                make("oauth2.core.OAuth2AccessToken", requireNonNull(bearer), name, issued, expires),
                authorities);
    }

    /** An authority for an authentication factor has its own class, which records when the factor was given. */
    private static Object authority(String name) {
        String factor = "core.authority.FactorGrantedAuthority";
        return name.startsWith("FACTOR_") && SpringStack.isPresent(PACKAGE + factor)
                ? requireNonNull(ReflectionUtils.invokeMethod(
                        ClassUtils.getMethod(type(factor), "fromAuthority", String.class), null, name))
                : make("core.authority.SimpleGrantedAuthority", name);
    }

    private static Object make(String name, Object... arguments) {
        return Reflected.make(type(name), arguments).as(Object.class);
    }

    static Class<?> type(String name) {
        return TYPES.computeIfAbsent(
                name, any -> ClassUtils.resolveClassName(PACKAGE + name, TestLogin.class.getClassLoader()));
    }
}
