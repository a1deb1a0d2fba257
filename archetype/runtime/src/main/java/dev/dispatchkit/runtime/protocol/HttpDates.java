package dev.dispatchkit.runtime.protocol;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** HTTP dates, as milliseconds since the epoch. */
public final class HttpDates {
    private static final DateTimeFormatter PREFERRED = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM uuuu HH:mm:ss 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);

    /** Each reads what follows the name of the day. A two-digit year lies at most 50 years ahead. */
    @SuppressWarnings("TimeInStaticInitializer") // The year of the start is near enough for a window of a century.
    private static final List<DateTimeFormatter> SPELLINGS = Stream.of(
                    new DateTimeFormatterBuilder().appendPattern("dd MMM uuuu HH:mm:ss 'GMT'"),
                    new DateTimeFormatterBuilder()
                            .appendPattern("dd-MMM-")
                            .appendValueReduced(
                                    ChronoField.YEAR,
                                    2,
                                    2,
                                    Year.now(ZoneOffset.UTC).getValue() - 49)
                            .appendPattern(" HH:mm:ss 'GMT'"),
                    new DateTimeFormatterBuilder().appendPattern("MMM d HH:mm:ss uuuu"))
            .map(spelling -> spelling.toFormatter(Locale.US).withResolverStyle(ResolverStyle.STRICT))
            .toList();

    private HttpDates() {}

    public static String format(long millis) {
        return PREFERRED.format(Instant.ofEpochMilli(millis));
    }

    /** Gives -1 for anything but one date in one of the three spellings. */
    public static long parse(@Nullable String text) {
        if (text == null) {
            return -1;
        }
        // Undertow has already made one space of the two that pad a day in the third spelling.
        String date = text.substring(text.indexOf(' ') + 1).replace("  ", " ");
        for (DateTimeFormatter spelling : SPELLINGS) {
            try {
                return Math.max(0, LocalDateTime.parse(date, spelling).toEpochSecond(ZoneOffset.UTC) * 1000);
            } catch (DateTimeException e) {
                // It may be in the next spelling.
            }
        }
        return -1;
    }
}
