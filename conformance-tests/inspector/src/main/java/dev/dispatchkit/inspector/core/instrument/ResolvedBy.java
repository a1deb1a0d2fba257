package dev.dispatchkit.inspector.core.instrument;

import dev.dispatchkit.inspector.core.servlet.FixtureRequests;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Locale;

/**
 * Sets the response header which tells the suite that the application's own exception handler or resolver wrote the
 * response.
 */
public final class ResolvedBy {
    /** Tells where the status would have come from without the application's handler. */
    public enum Kind {
        /** Nothing declares a status, so the response would have been 500. */
        UNEXPECTED,
        /** The framework has a status for the exception, such as 405. */
        FRAMEWORK,
        /** An annotation on the exception's class declares the status. */
        ANNOTATED,
        /** An annotation declares the status, but the application has no annotated exception of its own. */
        LATENT,
        /** A firewall rejected the request before it was dispatched. */
        REFUSED
    }

    private static final String HEADER = "X-Conformance-Resolved-By";

    private ResolvedBy() {}

    /** Sets the header. Call this before the resolver runs, because the resolver may commit the response. */
    public static void name(HttpServletResponse response, String exceptionHandler, Kind kind, boolean catchAll) {
        response.setHeader(
                HEADER,
                kind.name().toLowerCase(Locale.ROOT)
                        + (catchAll ? " catch-all " : " named ")
                        + exceptionHandler.replaceAll("[^ -~]", "?"));
    }

    /**
     * Names a firewall. The header is saved for the error page, because a firewall may reject a request by throwing.
     */
    public static void refused(HttpServletRequest request, HttpServletResponse response, String firewall) {
        name(response, firewall, Kind.REFUSED, false);
        FixtureRequests.keep(request, HEADER, String.valueOf(response.getHeader(HEADER)));
    }

    /**
     * Cancels the header after the resolver has declined. It is overwritten because some containers cannot remove a
     * header.
     */
    public static void withdraw(HttpServletResponse response) {
        if (response.containsHeader(HEADER)) {
            response.setHeader(HEADER, "none");
        }
    }
}
