package dev.dispatchkit.suite.app.snapshot;

import dev.dispatchkit.inspector.protocol.InputDescriptor;
import dev.dispatchkit.inspector.protocol.Limit;
import dev.dispatchkit.inspector.protocol.Place;
import dev.dispatchkit.inspector.protocol.WireType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** Puts inputs and outputs into words, for people. No code reads these words back. */
public final class ShapePhrases {
    private ShapePhrases() {}

    /** Such as {@code the parameter details} or {@code the body field lines[].price}. */
    public static String of(Place place, String name) {
        if (name.equals(FieldPaths.ROOT)) {
            return "the body";
        }
        String noun = switch (place) {
            case PATH -> "path variable";
            case FORM -> "form field";
            case BODY -> "body field";
            default -> place.name().toLowerCase(Locale.ROOT);
        };
        return name.equals(InputDescriptor.ANY_NAME) ? "every " + noun : "the " + noun + " " + name;
    }

    public static String of(WireType type) {
        return switch (type) {
            case INTEGER -> "an integer";
            case LONG -> "a long integer";
            case UUID -> "a UUID";
            case ARRAY, OBJECT -> "an " + type.name().toLowerCase(Locale.ROOT);
            case CUSTOM -> "a type of the application's own";
            case NOT_DECLARED -> "any value";
            default -> "a " + type.name().toLowerCase(Locale.ROOT);
        };
    }

    /** Such as {@code a date like 2001-02-23}. */
    public static String of(Field field) {
        return of(field.type()) + like(field.like()) + oneOf(field.oneOf());
    }

    /** Such as {@code a string, required, at most 200 characters}. */
    public static String of(Input input) {
        List<String> parts = new ArrayList<>(List.of(of(input.type()) + like(input.like()) + oneOf(input.oneOf())));
        parts.add(input.required() ? "required" : "optional");
        input.defaultValue().ifPresent(value -> parts.add("default " + value));
        input.limits().forEach((limit, value) -> parts.add(of(limit, value, input.type())));
        input.checks().forEach(check -> parts.add("@" + check));
        if (input.validated()) {
            parts.add("validated");
        }
        input.rejects().forEach((mistake, status) -> parts.add(status + " if it " + of(mistake)));
        return String.join(", ", parts);
    }

    private static String like(String example) {
        return example.isEmpty() ? "" : " like " + example;
    }

    private static String oneOf(List<String> values) {
        return values.isEmpty() ? "" : " (one of " + String.join(", ", values) + ")";
    }

    public static String of(Limit limit, String value, WireType type) {
        String unit = (type == WireType.ARRAY ? " element" : " character") + (value.equals("1") ? "" : "s");
        return switch (limit) {
            case MIN_LENGTH -> "at least " + value + unit;
            case MAX_LENGTH -> "at most " + value + unit;
            case MIN -> "at least " + value;
            case ABOVE -> "above " + value;
            case MAX -> "at most " + value;
            case BELOW -> "below " + value;
            case MAX_INTEGER_DIGITS -> "at most " + value + " digits before the point";
            case MAX_FRACTION_DIGITS -> "at most " + value + " digits after the point";
            case MAX_FILE_BYTES -> "at most " + value + " bytes";
            case MAX_REQUEST_BYTES -> "at most " + value + " bytes in the whole request";
            case PATTERN -> "the pattern " + value;
        };
    }

    /** What follows the input's name in a condition, such as {@code is empty}. */
    public static String of(Mistake mistake) {
        return switch (mistake) {
            case MISSING -> "is missing";
            case EMPTY -> "is empty";
            case WRONG_TYPE -> "has the wrong type";
            case CUT_SHORT -> "is cut short";
            case UNKNOWN_FIELD -> "has an unknown field";
        };
    }

    /** Such as {@code 201 with application/json}. */
    public static String of(Output output) {
        String body = switch (output.body()) {
            case VIEW -> "a view";
            case NONE -> "no body";
            case LOST -> output.status().filter(status -> status >= 400).isPresent() ? "an error" : "an empty body";
            case OTHER -> output.type().isEmpty() ? "a body that is no JSON object" : output.type();
            case NOT_DECLARED -> output.type().isEmpty() ? "a body that is not declared" : output.type();
            case JSON -> output.type();
        };
        return output.status().map(status -> status + " with ").orElse("") + body;
    }
}
