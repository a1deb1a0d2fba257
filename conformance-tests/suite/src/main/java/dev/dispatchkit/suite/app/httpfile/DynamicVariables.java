package dev.dispatchkit.suite.app.httpfile;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.text.Text;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The variables that begin with a dollar sign, such as {@code {{$uuid}}}. */
final class DynamicVariables {
    private static final String OFFSET = "(?:\\s+(-?\\d{1,6})\\s+(y|Q|M|w|d|h|m|s|ms))?";
    private static final Pattern TIME =
            Pattern.compile("\\$(timestamp|isoTimestamp|datetime\\s+(?:iso8601|rfc1123))" + OFFSET);
    private static final Pattern RANDOM =
            Pattern.compile("\\$(?:randomInt|random\\.integer)(?:\\(\\)|[\\s(]+(-?\\d{1,9})[\\s,]+(-?\\d{1,9})\\)?)?");
    private static final Pattern ENVIRONMENT = Pattern.compile("\\$(?:processEnv\\s+|env\\.)(\\w+)");
    private static final DateTimeFormatter ISO =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT);
    private static final DateTimeFormatter RFC_1123 =
            DateTimeFormatter.ofPattern("EEE, dd MMM uuuu HH:mm:ss 'GMT'", Locale.ENGLISH);
    private static final int DEFAULT_BOUND = 1000;

    private DynamicVariables() {}

    static String valueOf(String name, String place) {
        if (name.matches("\\$(uuid|guid|random\\.uuid)")) {
            return UUID.randomUUID().toString();
        }
        Matcher time = TIME.matcher(name);
        if (time.matches()) {
            return timeOf(time);
        }
        Matcher random = RANDOM.matcher(name);
        if (random.matches()) {
            return randomOf(random, place);
        }
        Matcher environment = ENVIRONMENT.matcher(name);
        if (environment.matches()) {
            return Optional.ofNullable(System.getenv(environment.group(1)))
                    .orElseThrow(() -> new NoVerdictException(
                            place + ": the environment variable " + environment.group(1) + " is not set."));
        }
        throw new NoVerdictException(
                place + ": {{" + Text.clip(name, 60) + "}} is not supported. The dynamic variables are"
                        + " $uuid, $timestamp, $isoTimestamp, $datetime iso8601, $datetime rfc1123, $randomInt and $processEnv NAME.");
    }

    private static String randomOf(Matcher random, String place) {
        long from = random.group(1) == null ? 0 : Long.parseLong(random.group(1));
        long to = random.group(2) == null ? DEFAULT_BOUND : Long.parseLong(random.group(2));
        if (from >= to) {
            throw new NoVerdictException(place + ": the first bound of a random number must be below the second.");
        }
        return String.valueOf(ThreadLocalRandom.current().nextLong(from, to));
    }

    private static String timeOf(Matcher time) {
        ZonedDateTime now = ZonedDateTime.now(ZoneOffset.UTC);
        ZonedDateTime moment = time.group(2) == null ? now : shifted(now, Long.parseLong(time.group(2)), time.group(3));
        if (time.group(1).equals("timestamp")) {
            return String.valueOf(moment.toEpochSecond());
        }
        return moment.format(time.group(1).endsWith("rfc1123") ? RFC_1123 : ISO);
    }

    private static ZonedDateTime shifted(ZonedDateTime now, long amount, String unit) {
        return switch (unit) {
            case "y" -> now.plusYears(amount);
            case "Q" -> now.plusMonths(3 * amount);
            case "M" -> now.plusMonths(amount);
            case "w" -> now.plusWeeks(amount);
            case "d" -> now.plusDays(amount);
            case "h" -> now.plusHours(amount);
            case "m" -> now.plusMinutes(amount);
            case "s" -> now.plusSeconds(amount);
            default -> now.plus(amount, ChronoUnit.MILLIS);
        };
    }
}
