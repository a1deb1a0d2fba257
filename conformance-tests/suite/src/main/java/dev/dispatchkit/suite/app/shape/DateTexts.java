package dev.dispatchkit.suite.app.shape;

import dev.dispatchkit.inspector.protocol.ReturnedSample;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises dates in JSON, and gives each the same example whenever it has the same format. */
final class DateTexts {
    private static final Pattern ISO = Pattern.compile(
            "\\d{4}-\\d\\d-\\d\\d(?:([T ])\\d\\d:\\d\\d(:\\d\\d)?(?:\\.\\d+)?(Z|[+-]\\d\\d:?\\d\\d)?(\\[.*])?)?");

    /**
     * The date or the time of {@link ReturnedSample#TIME}, in any order and any time zone. The current time, which an
     * envelope may hold, must not match on any day.
     */
    private static final Pattern OF_SAMPLE = Pattern.compile(
            "(?s)(?:.*\\D)?2001(?:0223(?:\\d{4,9})?)?(?:\\D.*)?|(?:1970-01-01.)?\\d\\d?:05(?::06)?(?:\\.789\\d*)?(?:Z|[+-][\\d:]+|\\h?[AP]M)?|(?:0?2\\D23|23\\D0?2)\\D01(?:\\D.*)?");

    private static final Pattern RANDOM_ID = Pattern.compile("(?is).*[0-9a-f]{8}-[0-9a-f]{4}-.*|(?=.*[a-z])\\w{16,}");
    private static final Pattern ANY_DATE = Pattern.compile("(?s).*(\\d\\d:\\d\\d|\\d[-/.]\\d{1,2}[-/.]\\d|\\d{8}).*");
    private static final String SAMPLE_SECONDS = String.valueOf(ReturnedSample.TIME.getEpochSecond());

    private DateTexts() {}

    /** Whether the text was written from the fixed time of a sample. A random id may have the same digits by chance. */
    static boolean isOfSample(String text) {
        return text.length() <= 60
                && !RANDOM_ID.matcher(text).matches()
                && OF_SAMPLE.matcher(text).matches();
    }

    /** Whether the number counts the seconds or milliseconds up to the fixed time of a sample. */
    static boolean isEpochOfSample(String digits) {
        return digits.startsWith(SAMPLE_SECONDS);
    }

    static boolean mayBeDate(String text) {
        return ANY_DATE.matcher(text).matches();
    }

    /**
     * For any time in an ISO format, the sample's time in that format. The fraction of a second and the offset itself are
     * left out, because they depend on the value.
     */
    static Optional<String> isoExample(String text) {
        Matcher iso = ISO.matcher(text);
        if (!iso.matches()) {
            return Optional.empty();
        }
        String offset = iso.group(3) == null ? "" : iso.group(3).matches("[+-]\\d{4}") ? "+0000" : "Z";
        return Optional.of("2001-02-23" + (iso.group(1) == null ? "" : iso.group(1) + "16:05:06" + offset));
    }
}
