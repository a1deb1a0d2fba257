package dev.dispatchkit.inspector.core.binding;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.inspector.protocol.ReturnedSample;
import dev.dispatchkit.inspector.protocol.WireType;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.MonthDay;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Java types that are a single value on the wire, with a fixed sample of each. */
public final class Scalars {
    private static final ZonedDateTime TIME = ReturnedSample.TIME.atZone(ZoneOffset.UTC);
    private static final Map<Class<?>, Scalar> ALL = new HashMap<>();

    /** @param sample makes a new value each time, because some of the types are mutable */
    private record Scalar(WireType type, Supplier<Object> sample) {}

    static {
        add(WireType.STRING, "sample", 'a');
        add(WireType.BOOLEAN, true);
        add(WireType.INTEGER, 1, (short) 1, (byte) 1);
        add(WireType.LONG, 1L, BigInteger.ONE);
        add(WireType.NUMBER, 1.5, 1.5f, new BigDecimal("1.5"));
        add(WireType.UUID, UUID.fromString("00000000-0000-4000-8000-000000000001"));
        add(WireType.DATE, TIME, TIME.toInstant(), TIME.toOffsetDateTime(), TIME.toLocalDateTime(), TIME.toLocalDate());
        add(WireType.DATE, TIME.toLocalTime(), TIME.toOffsetDateTime().toOffsetTime(), YearMonth.from(TIME));
        add(
                WireType.CUSTOM,
                Year.from(TIME),
                MonthDay.from(TIME),
                Duration.ofHours(1),
                Period.ofDays(1),
                ZoneOffset.UTC);
        add(WireType.CUSTOM, Locale.US, Currency.getInstance("EUR"), URI.create("https://example.org/sample"));
        long millis = ReturnedSample.TIME.toEpochMilli();
        ALL.put(CharSequence.class, new Scalar(WireType.STRING, () -> "sample"));
        ALL.put(Number.class, new Scalar(WireType.NUMBER, () -> 1.5));
        ALL.put(byte[].class, new Scalar(WireType.CUSTOM, () -> "sample".getBytes(UTF_8)));
        ALL.put(ZoneId.class, new Scalar(WireType.CUSTOM, () -> ZoneId.of("UTC")));
        ALL.put(Date.class, new Scalar(WireType.DATE, () -> Date.from(ReturnedSample.TIME)));
        ALL.put(Calendar.class, new Scalar(WireType.DATE, () -> GregorianCalendar.from(TIME)));
        ALL.put(java.sql.Timestamp.class, new Scalar(WireType.DATE, () -> new java.sql.Timestamp(millis)));
        ALL.put(java.sql.Date.class, new Scalar(WireType.DATE, () -> new java.sql.Date(millis)));
        ALL.put(java.sql.Time.class, new Scalar(WireType.DATE, () -> new java.sql.Time(millis)));
    }

    private Scalars() {}

    private static void add(WireType type, Object... samples) {
        Stream.of(samples).forEach(sample -> ALL.put(sample.getClass(), new Scalar(type, () -> sample)));
    }

    /** Returns the type on the wire, or empty if the type is no scalar. An enum counts as a string. */
    public static Optional<WireType> typeOf(GenericType type) {
        return type.raw().isEnum()
                ? Optional.of(WireType.STRING)
                : Optional.ofNullable(ALL.get(type.boxed())).map(Scalar::type);
    }

    static Optional<Object> sample(GenericType type) {
        return Optional.ofNullable(ALL.get(type.boxed()))
                .map(scalar -> scalar.sample().get());
    }

    /** Returns the value that a field of this type has before it is set. */
    public static @Nullable Object unset(Class<?> type) {
        return type.isPrimitive() && type != void.class ? Array.get(Array.newInstance(type, 1), 0) : null;
    }
}
