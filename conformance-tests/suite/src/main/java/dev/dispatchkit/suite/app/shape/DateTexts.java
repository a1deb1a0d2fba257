package dev.dispatchkit.suite.app.shape;

import dev.dispatchkit.inspector.protocol.ReturnedSample;
import java.util.regex.Pattern;
import java.util.Optional;
import java.util.regex.Matcher;

/** Recognises dates in JSON, and gives each the same example whenever it has the same format. */
final class DateTexts {
    private static final Pattern ISO = Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?:([T ])\\d\\d:\\d\\d(:\\d\\d)?(?:\\.\\d+)?(Z|[+-]\\d\\d:?\\d\\d)?(\\[.*])?)?");

    /** The parts of {@link ReturnedSample#TIME}: its year, its minute after any hour, or its day beside its month. */
    private static final Pattern OF_SAMPLE = Pattern.compile("(?s).*(2001|\\d:05|02\\D?23|23\\D?02|2/23|Feb\\D*23|23\\D*Feb).*");

    private static final Pattern ANY_DATE = Pattern.compile("(?s).*(\\d\\d:\\d\\d|\\d[-/.]\\d{1,2}[-/.]\\d|\\d{8}).*");
    private static final String SAMPLE_SECONDS = String.valueOf(ReturnedSample.TIME.getEpochSecond());

    private DateTexts() {}

    /** Whether the text was written from the fixed time of a sample. A random id may have the same digits by chance. */
    static boolean isOfSample(String text) {
        return text.length() <= 60 && !text.matches("(?is).*[0-9a-f]{8}-[0-9a-f]{4}-.*|[0-9a-f]{15,}|\\d{9,13}|\\w{18,}")
                && OF_SAMPLE.matcher(text).matches() && (isoExample(text).isEmpty() || text.startsWith("2001") || text.startsWith("1970"));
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
