package dev.dispatchkit.suite.rule;

import dev.dispatchkit.suite.http.Response;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The fixture's word that an exception handler of the application has answered, and not the framework.
 *
 * @param kind whose status the exception would have had: {@code unexpected} for no one's, {@code framework}, {@code
 *     annotated}, or {@code latent} for an annotation's in an application that has no such exception; or {@code refused} by a firewall
 * @param catchAll whether the same handler takes exceptions that no one has foreseen
 */
public record Resolution(String kind, boolean catchAll, String handler) {
    /** The statuses that the fixture's own exceptions and their causes carry. */
    public static final List<Integer> CARRIED = List.of(500, 402, 410, 423);

    private static final Pattern FORM =
            Pattern.compile("(unexpected|framework|annotated|latent|refused) (catch-all|named) (.{1,200})");

    public static Optional<Resolution> of(Response response) {
        return response.headers()
                .value("X-Conformance-Resolved-By")
                .map(FORM::matcher)
                .filter(Matcher::matches)
                .map(parts -> new Resolution(parts.group(1), parts.group(2).equals("catch-all"), parts.group(3)));
    }
}
