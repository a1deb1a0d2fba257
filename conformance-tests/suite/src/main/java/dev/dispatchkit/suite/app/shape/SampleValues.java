package dev.dispatchkit.suite.app.shape;

import dev.dispatchkit.inspector.protocol.InputDescriptor;
import dev.dispatchkit.inspector.protocol.Limit;
import dev.dispatchkit.suite.app.pattern.Examples;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/** Chooses a value for an input that keeps the input's limits. */
final class SampleValues {
    private static final int LONGEST = 10_000;

    private SampleValues() {}

    /** A value of a scalar input. It is empty if no acceptable value is known, as for a custom type. */
    static Optional<String> of(InputDescriptor input) {
        if (!input.constants().isEmpty()) {
            return Optional.of(input.constants().get(0));
        }
        return switch (input.type()) {
            case STRING -> Optional.of(text(input));
            case INTEGER, LONG, NUMBER -> Optional.of(number(input).toPlainString());
            case BOOLEAN -> Optional.of(String.valueOf(!input.checks().contains("AssertFalse")));
            case UUID -> Optional.of("00000000-0000-4000-8000-000000000001");
            case DATE ->
                input.examples().stream()
                        .findFirst()
                        .map(date -> isFuture(input) ? date.replace("2001", "2101") : date);
            default -> Optional.empty();
        };
    }

    private static boolean isFuture(InputDescriptor input) {
        return input.checks().contains("Future") || input.checks().contains("FutureOrPresent");
    }

    /** How many elements an array needs. */
    static int size(InputDescriptor array) {
        return Math.min(100, Math.max(1, length(array, Limit.MIN_LENGTH, 1)));
    }

    private static int length(InputDescriptor input, Limit limit, int otherwise) {
        return bound(input, limit)
                .map(value -> value.min(BigDecimal.valueOf(LONGEST)).intValue())
                .orElse(otherwise);
    }

    private static Optional<BigDecimal> bound(InputDescriptor input, Limit limit) {
        return Optional.ofNullable(input.limits().get(limit)).map(BigDecimal::new);
    }

    private static String text(InputDescriptor input) {
        int least = length(input, Limit.MIN_LENGTH, 1);
        int most = length(input, Limit.MAX_LENGTH, LONGEST);
        String usual = input.checks().contains("URL") ? "https://example.org/sample" : "sample";
        if (input.checks().contains("Email")
                || input.name().toLowerCase(Locale.ROOT).endsWith("email")) {
            usual = "sample@example.org";
        }
        String padded = "x".repeat(Math.max(0, least - usual.length())) + usual;
        String fitting = padded.substring(Math.max(0, padded.length() - most));
        return Optional.ofNullable(input.limits().get(Limit.PATTERN))
                .flatMap(pattern -> Examples.matching(pattern, fitting, least, most))
                .filter(example -> example.chars().allMatch(c -> c >= ' ' && c <= '~'))
                .orElse(fitting);
    }

    private static BigDecimal number(InputDescriptor input) {
        BigDecimal step = new BigDecimal("0.1");
        BigDecimal value = BigDecimal.ONE;
        value = bound(input, Limit.MAX)
                .or(() -> bound(input, Limit.BELOW).map(limit -> limit.subtract(step)))
                .map(value::min)
                .orElse(value);
        return bound(input, Limit.MIN)
                .or(() -> bound(input, Limit.ABOVE).map(limit -> limit.add(step)))
                .map(value::max)
                .orElse(value);
    }
}
