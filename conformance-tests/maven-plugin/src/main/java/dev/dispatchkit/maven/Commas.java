package dev.dispatchkit.maven;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.suite.options.MavenParameter.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Maven splits a list that is given as one text at every comma, also at those within a value. */
final class Commas {
    private Commas() {}

    /** The values of a list of this shape. */
    static List<String> rejoined(Shape shape, List<String> pieces) {
        return switch (shape) {
            case ARGUMENTS -> arguments(pieces);
            case PAIRS -> pairs(pieces);
            case CALLERS -> callers(pieces);
            case LIST, SINGLE ->
                pieces.stream().filter(piece -> !piece.isEmpty()).toList();
        };
    }

    /** Puts {@code --profiles=test} and {@code ci} back together: after a value, only an option begins a new argument. */
    static List<String> arguments(List<String> pieces) {
        return rejoined(pieces, piece -> piece.strip().startsWith("-"));
    }

    /** The same for {@code ids=1} and {@code 2}. */
    static List<String> pairs(List<String> pieces) {
        return rejoined(pieces, piece -> piece.contains("="));
    }

    /** The same for a caller's header or command, which may have a comma with a space after it. */
    static List<String> callers(List<String> pieces) {
        return rejoined(pieces, piece -> piece.matches("(?s)[A-Za-z][\\w.-]*=.*"));
    }

    private static List<String> rejoined(List<String> pieces, Predicate<String> begins) {
        List<String> items = new ArrayList<>();
        for (String given : pieces) {
            // Maven gives null for an empty piece.
            String piece = requireNonNullElse(given, "");
            int last = items.size() - 1;
            if (last >= 0 && items.get(last).contains("=") && !begins.test(piece)) {
                items.set(last, items.get(last) + "," + piece);
            } else {
                items.add(piece.strip());
            }
        }
        return items;
    }
}
