package dev.dispatchkit.inspector.core.instrument;

import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.servlet.ScratchRequest;
import dev.dispatchkit.inspector.core.servlet.ScratchResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;

/** Skips an interceptor of the application if it is a login, which means that it rejects a plain anonymous GET. */
public final class InterceptorBypass {
    /** Calls the interceptor's {@code preHandle}. */
    public interface Before {
        boolean passes(HttpServletRequest request, HttpServletResponse scratch) throws Exception;
    }

    /** Calls the interceptor's {@code afterCompletion}, which releases what {@code preHandle} acquired. */
    public interface After {
        void complete(HttpServletRequest request, HttpServletResponse scratch) throws Exception;
    }

    private final String name;
    private final Bypass bypass;
    private volatile boolean login;

    InterceptorBypass(String name, Bypass bypass) {
        this.name = name;
        this.bypass = bypass;
    }

    /**
     * Calls {@code preHandle}, or returns true if the interceptor is skipped. A {@link TracedRequest} records the
     * result.
     */
    public boolean enter(HttpServletRequest request, HttpServletResponse response, Before before, After after)
            throws Exception {
        probeForLogin(request, before, after);
        Optional<TracedRequest> marked = TracedRequest.of(request);
        marked.ifPresent(traced -> traced.entered(TracedRequest.Part.named(name)));
        boolean passes = isBypassed(request) || before.passes(request, response);
        if (passes) {
            marked.ifPresent(TracedRequest::passed);
        }
        return passes;
    }

    private void probeForLogin(HttpServletRequest request, Before before, After after) {
        if (login || !bypass.isLoginProbe(request)) {
            return;
        }
        HttpServletRequest probe = new ScratchRequest(request);
        boolean passed = false;
        try {
            passed = before.passes(probe, new ScratchResponse());
            if (passed) {
                after.complete(probe, new ScratchResponse());
            }
            login = !passed;
        } catch (Exception e) {
            // An interceptor may reject a request by throwing. These two exceptions indicate a bug instead.
            login = !passed && !(e instanceof NullPointerException || e instanceof ClassCastException);
        }
        if (login) {
            bypass.noteBypassedLogin("login by " + name);
        }
    }

    public boolean isBypassed(HttpServletRequest request) {
        return (login && bypass.holds(request))
                || TracedRequest.of(request)
                        .filter(traced -> traced.skips(name))
                        .isPresent();
    }
}
