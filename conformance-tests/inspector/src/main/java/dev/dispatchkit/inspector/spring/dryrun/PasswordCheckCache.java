package dev.dispatchkit.inspector.spring.dryrun;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.reflect.Proxies;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import jakarta.servlet.Filter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Caches the result of each HTTP Basic password check for the dry runs of one run. Password hashing is deliberately
 * slow, and repeated failures may lock an account.
 */
public final class PasswordCheckCache {
    private final Map<List<?>, Object> known = new HashMap<>();

    public void install(Filter member) {
        Reflected filter = new Reflected(member);
        if (filter.is("BasicAuthenticationFilter")) {
            Reflected manager = filter.field("authenticationManager");
            filter.set(
                    "authenticationManager",
                    Proxies.of(
                            TestLogin.type("authentication.AuthenticationManager"),
                            (proxy, method, arguments) -> method.getName().equals("authenticate")
                                            && TracedRequest.current()
                                                    .filter(TracedRequest::isDry)
                                                    .isPresent()
                                    ? check(manager, new Reflected(arguments[0]))
                                    : manager.call(method.getName(), requireNonNullElse(arguments, new Object[0]))
                                            .value()));
        }
    }

    public synchronized void forget() {
        known.clear();
    }

    private synchronized Object check(Reflected manager, Reflected attempt) {
        Object result = known.computeIfAbsent(
                List.of(
                        manager,
                        attempt.call("getName").text(),
                        attempt.call("getCredentials").text()),
                any -> {
                    try {
                        return manager.call("authenticate", attempt.value()).as(Object.class);
                    } catch (RuntimeException e) {
                        return e;
                    }
                });
        if (result instanceof RuntimeException refusal) {
            throw refusal;
        }
        return result;
    }
}
