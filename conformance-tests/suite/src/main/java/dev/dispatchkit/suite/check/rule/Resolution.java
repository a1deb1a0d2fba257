package dev.dispatchkit.suite.check.rule;

import dev.dispatchkit.suite.core.http.Response;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The fixture's word that an exception handler of the application has answered, and not the framework.
 *
 *
 * @param catchAll whether the same handler takes exceptions that no one has foreseen
 */
public record Resolution(Kind kind, boolean catchAll, String handler) {
    /** Whose status the exception would have had. */
    public enum Kind {
        /** No one's. */
        UNEXPECTED,
        FRAMEWORK,
        ANNOTATED,
        /** An annotation's, in an application that has no such exception. */
        LATENT,
        /** A firewall's. */
        REFUSED
    }

    /** The statuses that the fixture's own exceptions and their causes carry. */
    public static final List<Integer> CARRIED = List.of(500, 402, 410, 423);

    private static final Pattern FORM =
            Pattern.compile("(unexpected|framework|annotated|latent|refused) (catch-all|named) (.{1,200})");

    public static Optional<Resolution> of(Response response) {
        return response.headers()
                .value("X-Conformance-Resolved-By")
                .map(FORM::matcher)
                .filter(Matcher::matches)
                .map(parts -> new Resolution(
                        Kind.valueOf(parts.group(1).toUpperCase(Locale.ROOT)),
                        parts.group(2).equals("catch-all"),
                        parts.group(3)));
    }
}
