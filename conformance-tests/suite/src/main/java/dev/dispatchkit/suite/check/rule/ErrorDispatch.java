package dev.dispatchkit.suite.check.rule;

import dev.dispatchkit.suite.core.http.Response;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The fixture's report on the dispatch to the application's error page.
 *
 * @param before the status of the error, with which the dispatch began
 * @param after the status that the client got
 * @param name the error page's handler method, or the interceptor that stopped the dispatch; empty if it is not known
 */
public record ErrorDispatch(Stage stage, int before, int after, String name) {
    /** How far the dispatch came. */
    public enum Stage {
        /** It reached no Spring handler, as when a filter or an interceptor turns it away. */
        STOPPED,
        /** No controller is mapped to the error path. */
        ABSENT,
        /** The error page is not mapped for the request's method. */
        WRONG_METHOD,
        /** The error page has no answer in a media type that the request accepts. */
        NOT_ACCEPTABLE,
        THREW,
        REACHED
    }

    private static final Pattern FORM =
            Pattern.compile("(stopped|absent|wrong-method|not-acceptable|threw|reached) (\\d{3}) ?(.{0,200})");

    /** The result is empty if there was no error dispatch, or if the fixture does not report on it. */
    public static Optional<ErrorDispatch> of(Response response) {
        return response.headers()
                .value("X-Conformance-Error-Page")
                .map(FORM::matcher)
                .filter(Matcher::matches)
                .map(parts -> new ErrorDispatch(
                        Stage.valueOf(parts.group(1).toUpperCase(Locale.ROOT).replace('-', '_')),
                        Integer.parseInt(parts.group(2)),
                        response.status(),
                        parts.group(3)));
    }

    /** Whether the request itself was admitted, and only the dispatch to the error page was refused. */
    public boolean metLogin() {
        boolean redirected = after / 100 == 3 && stage == Stage.STOPPED;
        return !isRefusal(before) && (isRefusal(after) || redirected);
    }

    private static boolean isRefusal(int status) {
        return status == 401 || status == 403;
    }
}
