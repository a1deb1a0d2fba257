package dev.dispatchkit.runtime.invocation;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.annotation.DateTimeFormat;
import dev.dispatchkit.runtime.protocol.HttpDates;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.time.temporal.TemporalQuery;
import java.util.Date;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** From text to dates and times. A moment that is written with no zone is in the server's. */
final class Dates {
    private static final Map<Class<?>, Function<ZonedDateTime, Object>> MOMENTS = Map.of(
            Instant.class,
            ZonedDateTime::toInstant,
            Date.class,
            moment -> Date.from(moment.toInstant()),
            OffsetDateTime.class,
            ZonedDateTime::toOffsetDateTime,
            ZonedDateTime.class,
            moment -> moment);
    private static final Map<Class<?>, TemporalQuery<Object>> LOCAL = Map.of(
            LocalDate.class, LocalDate::from,
            LocalTime.class, LocalTime::from,
            LocalDateTime.class, LocalDateTime::from,
            OffsetTime.class, OffsetTime::from,
            YearMonth.class, YearMonth::from,
            MonthDay.class, MonthDay::from,
            Year.class, Year::from);

    private Dates() {}

    /** Null if the type's own way to be parsed will do. */
    static @Nullable Function<String, Object> to(Class<?> type, @Nullable DateTimeFormat annotation) {
        DateTimeFormatter format = annotation == null ? null : formatOf(annotation);
        Function<ZonedDateTime, Object> moment = MOMENTS.get(type);
        TemporalQuery<Object> local = LOCAL.get(type);
        if (moment != null) {
            return text -> moment.apply(format == null ? inAnyForm(text) : momentOf(format.parse(text)));
        }
        if (annotation != null && local == null) {
            throw new StartupException("@DateTimeFormat does not apply to a " + type.getName());
        }
        return format == null || local == null ? null : text -> format.parse(text, local);
    }

    private static @Nullable DateTimeFormatter formatOf(DateTimeFormat annotation) {
        if (annotation.pattern().isEmpty()) {
            return switch (annotation.iso()) {
                case DATE -> DateTimeFormatter.ISO_DATE;
                case TIME -> DateTimeFormatter.ISO_TIME;
                case DATE_TIME -> DateTimeFormatter.ISO_DATE_TIME;
                case NONE -> null;
            };
        }
        try {
            // Strict, so that 31 February is refused. A year then needs its era.
            return new DateTimeFormatterBuilder()
                    .appendPattern(annotation.pattern())
                    .parseDefaulting(ChronoField.ERA, 1)
                    .toFormatter(Locale.US)
                    .withResolverStyle(ResolverStyle.STRICT);
        } catch (IllegalArgumentException e) {
            throw new StartupException(
                    "the pattern '" + annotation.pattern() + "' of @DateTimeFormat is not valid: " + e.getMessage());
        }
    }

    private static ZonedDateTime inAnyForm(String text) {
        long http = Character.isLetter(text.charAt(0)) ? HttpDates.parse(text) : -1;
        if (http >= 0) {
            return Instant.ofEpochMilli(http).atZone(ZoneOffset.UTC);
        }
        return ZonedDateTime.parse(text);
    }

    private static ZonedDateTime momentOf(TemporalAccessor parsed) {
        return ZonedDateTime.of(
                LocalDate.from(parsed),
                requireNonNullElse(parsed.query(TemporalQueries.localTime()), LocalTime.MIDNIGHT),
                requireNonNullElse(parsed.query(TemporalQueries.zone()), ZoneId.systemDefault()));
    }
}
