package dev.dispatchkit.suite.app.snapshot;

import dev.dispatchkit.inspector.protocol.WireType;
import java.util.List;

/**
 * One field of a JSON response.
 *
 * @param like for a date, how a fixed time is written
 * @param oneOf the values that an enum or the name of a subtype gives the field; empty for any other field
 */
public record Field(WireType type, String like, List<String> oneOf) {
    public static final Field NOT_DECLARED = of(WireType.NOT_DECLARED);

    public Field {
        oneOf = oneOf.stream().sorted().toList();
    }

    public static Field of(WireType type) {
        return new Field(type, "", List.of());
    }

    public boolean isDeclared() {
        return type != WireType.NOT_DECLARED;
    }
}
