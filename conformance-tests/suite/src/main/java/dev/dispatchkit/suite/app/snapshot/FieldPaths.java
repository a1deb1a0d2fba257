package dev.dispatchkit.suite.app.snapshot;

import dev.dispatchkit.inspector.protocol.InputDescriptor;
import java.util.stream.Stream;

/**
 * The names of the fields in a body, such as {@code lines[].price}. The body as a whole is {@code (body)}, any key of a
 * map is {@code *}, and one form of a polymorphic input is written as in {@code payment(card).number}.
 */
public final class FieldPaths {
    public static final String ROOT = InputDescriptor.BODY;

    private FieldPaths() {}

    public static String field(String parent, String name) {
        return parent.equals(ROOT) ? name : parent + "." + name;
    }

    /** Appends a step that needs no dot, such as {@code []}. */
    public static String within(String parent, String step) {
        return parent.equals(ROOT) ? step : parent + step;
    }

    /** The enclosing fields, the nearest first and the body last. */
    public static Stream<String> ancestors(String path) {
        return Stream.iterate(path, one -> !one.equals(ROOT), FieldPaths::parent)
                .map(FieldPaths::parent);
    }

    public static String parent(String path) {
        int end = path.endsWith("[]") ? path.length() - 2 : path.lastIndexOf(path.endsWith(")") ? '(' : '.');
        return end <= 0 ? ROOT : path.substring(0, end);
    }

    /** The field's own name, which is the same in every route that has its type. */
    public static String leaf(String path) {
        return path.substring(path.lastIndexOf('.') + 1);
    }
}
