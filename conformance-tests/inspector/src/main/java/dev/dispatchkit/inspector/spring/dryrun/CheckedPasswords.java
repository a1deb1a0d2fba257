package dev.dispatchkit.inspector.spring.dryrun;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.dryrun.DryRun;
import dev.dispatchkit.inspector.core.reflect.Peek;
import dev.dispatchkit.inspector.core.reflect.Stubs;
import jakarta.servlet.Filter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Remembers what a password of HTTP Basic has given, for the dry runs of one run alone. A hash is slow by design, and a failure may be counted. */
public final class CheckedPasswords {
    private final Map<List<?>, Object> known = new HashMap<>();

    public void join(Filter member) {
        Peek filter = new Peek(member);
        if (filter.is("BasicAuthenticationFilter")) {
            Peek manager = filter.field("authenticationManager");
            filter.set(
                    "authenticationManager",
                    Stubs.of(
                            SecurityMember.type("authentication.AuthenticationManager"),
                            (proxy, method, arguments) -> method.getName().equals("authenticate")
                                            && DryRun.current()
                                                    .filter(DryRun::isDry)
                                                    .isPresent()
                                    ? check(manager, new Peek(arguments[0]))
                                    : manager.call(method.getName(), requireNonNullElse(arguments, new Object[0]))
                                            .value()));
        }
    }

    public synchronized void forget() {
        known.clear();
    }

    private synchronized Object check(Peek manager, Peek attempt) {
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
