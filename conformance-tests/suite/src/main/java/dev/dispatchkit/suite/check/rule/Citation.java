package dev.dispatchkit.suite.check.rule;

import java.util.Locale;
import java.util.Optional;

/**
 * A source, and whom it binds.
 *
 * @param level empty where it is that of the rule, as written. A framework's own word is a must unless it says less
 */
public record Citation(Source source, Authority authority, Optional<Level> level) {
    /** What no specification says, and yet every framework means by a feature that it has. */
    public static final Citation COMMON = new Citation(
            new Source("What every framework means", "verdicts.md#common-ground"),
            Authority.GENERAL,
            Optional.of(Level.MUST));

    public static Citation rfc9110(String section) {
        return rfc(9110, section);
    }

    public static Citation rfc(int number, String section) {
        return general(
                "RFC " + number + ", section " + section,
                "https://www.rfc-editor.org/rfc/rfc" + number + "#section-" + section);
    }

    public static Citation servlet(String section, String heading) {
        return general(
                "Servlet 6.1, section " + section + ", \"" + heading + "\"",
                "https://jakarta.ee/specifications/servlet/6.1/");
    }

    public static Citation rest(String section) {
        return binding(
                Authority.JAKARTA_REST,
                "Jakarta REST 4.0, section " + section,
                "https://jakarta.ee/specifications/restful-ws/4.0/");
    }

    /** The Javadoc of a type below {@code jakarta.ws.rs}. */
    public static Citation restApi(String type) {
        return binding(
                Authority.JAKARTA_REST,
                "Jakarta REST API, " + type.substring(type.lastIndexOf('.') + 1),
                "https://jakarta.ee/specifications/restful-ws/4.0/apidocs/jakarta.ws.rs/jakarta/ws/rs/"
                        + type.replace('.', '/').toLowerCase(Locale.ROOT));
    }

    /** Where the source advises, and does not demand. */
    public Citation should() {
        return new Citation(source, authority, Optional.of(Level.SHOULD));
    }

    static Citation binding(Authority authority, String title, String url) {
        return new Citation(new Source(title, url), authority, Optional.of(Level.MUST));
    }

    private static Citation general(String title, String url) {
        return new Citation(new Source(title, url), Authority.GENERAL, Optional.empty());
    }
}
