package dev.dispatchkit.inspector.core.instrument;

import dev.dispatchkit.inspector.core.servlet.FixtureRequests;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Locale;

/** Tells the suite that an exception handler or resolver of the application, and not the framework, has the last word. */
public final class ResolvedBy {
    /** Whose status an exception would have had. */
    public enum Kind {
        /** No one's: it would have given 500. */
        UNEXPECTED,
        /** The framework's, such as 405. */
        FRAMEWORK,
        /** That of an annotation on its class. */
        ANNOTATED,
        /** The same, in an application that has no such exception of its own. */
        LATENT,
        /** A firewall's, which has refused the request before any dispatch. */
        REFUSED
    }

    private static final String HEADER = "X-Conformance-Resolved-By";

    private ResolvedBy() {}

    /** Before the resolver runs, since the answer may be sent by the time that it returns. */
    public static void name(HttpServletResponse response, String exceptionHandler, Kind kind, boolean catchAll) {
        response.setHeader(
                HEADER,
                kind.name().toLowerCase(Locale.ROOT)
                        + (catchAll ? " catch-all " : " named ")
                        + exceptionHandler.replaceAll("[^ -~]", "?"));
    }

    /** A firewall may refuse by throwing. */
    public static void refused(HttpServletRequest request, HttpServletResponse response, String firewall) {
        name(response, firewall, Kind.REFUSED, false);
        FixtureRequests.keep(request, HEADER, String.valueOf(response.getHeader(HEADER)));
    }

    /** The resolver has passed the exception on. Not every container can remove a header. */
    public static void withdraw(HttpServletResponse response) {
        if (response.containsHeader(HEADER)) {
            response.setHeader(HEADER, "none");
        }
    }
}
