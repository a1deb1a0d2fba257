package dev.dispatchkit.inspector.core.binding;

import dev.dispatchkit.inspector.protocol.ReturnedSample;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the formats in which an input accepts a date, by offering the application's converter one date in each. */
final class DateFormats {
    private static final List<String> COMMON = List.of(
            "yyyy-MM-dd'T'HH:mm:ssX",
            "yyyy-MM-dd'T'HH:mm:ss",
            "yyyy-MM-dd",
            "HH:mm:ss",
            "HH:mm:ssX",
            "yyyy-MM",
            "yyyy-MM-dd'T'HH:mm:ss.SSSX",
            "yyyy-MM-dd'T'HH:mm:ss.SSSZ",
            "yyyy-MM-dd'T'HH:mm:ss.SSS",
            "yyyy-MM-dd'T'HH:mm:ssZ",
            "yyyy-MM-dd'T'HH:mm",
            "yyyy-MM-dd HH:mm:ss",
            "yyyy-MM-dd HH:mm",
            "HH:mm",
            "yyyy/MM/dd",
            "MM/dd/yyyy",
            "dd/MM/yyyy",
            "dd.MM.yyyy",
            "dd-MM-yyyy",
            "yyyyMMdd",
            "M/d/yy");

    /** A lenient converter accepts many formats. For these types, the format that clients most likely send comes first. */
    private static final Map<Class<?>, String> USUAL = Map.of(
            LocalDate.class,
            "yyyy-MM-dd",
            java.sql.Date.class,
            "yyyy-MM-dd",
            LocalDateTime.class,
            "yyyy-MM-dd'T'HH:mm:ss");

    private DateFormats() {}

    /** @param declared the pattern that an annotation gives; no other format is tried if that one is accepted */
    static List<String> accepted(Class<?> type, Optional<String> declared, Predicate<String> accepts) {
        Optional<String> asDeclared = declared.flatMap(DateFormats::example).filter(accepts);
        if (asDeclared.isPresent()) {
            return List.of(asDeclared.get());
        }
        return Stream.concat(Stream.ofNullable(USUAL.get(type)), COMMON.stream())
                .distinct()
                .flatMap(pattern -> example(pattern).stream())
                .filter(accepts)
                .toList();
    }

    private static Optional<String> example(String pattern) {
        try {
            return Optional.of(
                    DateTimeFormatter.ofPattern(pattern, Locale.US).format(ReturnedSample.TIME.atZone(ZoneOffset.UTC)));
        } catch (IllegalArgumentException | DateTimeException e) {
            return Optional.empty();
        }
    }
}
