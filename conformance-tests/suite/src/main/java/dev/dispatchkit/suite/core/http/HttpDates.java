package dev.dispatchkit.suite.core.http;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;

/** Dates as HTTP writes them. */
public final class HttpDates {

    private static final String FIXED = "EEE, dd MMM uuuu HH:mm:ss 'GMT'";

    private HttpDates() {}

    public static String format(Instant time) {
        return format(time, FIXED);
    }

    public static String format(Instant time, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US)
                .withZone(ZoneOffset.UTC)
                .format(time);
    }

    /** It also takes an offset, and a day of one digit. */
    public static Optional<Instant> parse(String text) {
        try {
            return Optional.of(Instant.from(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text)));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    public static Optional<Instant> of(Response answer, String header) {
        return answer.headers().all(header).stream().findFirst().flatMap(HttpDates::parse);
    }

    /** Whether it is in the one form that a sender may use. */
    public static boolean isFixed(String text) {
        return parse(text).map(HttpDates::format).filter(text::equals).isPresent();
    }
}
