package dev.dispatchkit.suite.app.snapshot;

import java.util.List;
import java.util.stream.Stream;

/**
 * The annotations of a handler that may have an effect, as they are written in the source.
 *
 * @param guards those that may keep a caller out, which includes every annotation of which nothing is known
 * @param others those that guard nothing, such as {@code @Transactional}
 */
public record Annotations(List<String> guards, List<String> others) {
    public static final Annotations NONE = new Annotations(List.of(), List.of());

    public Annotations {
        guards = List.copyOf(guards);
        others = List.copyOf(others);
    }

    /** For a source that has all the annotations in one text. Any of them may then be a guard. */
    public static Annotations unsorted(String text) {
        return text.isEmpty() ? NONE : new Annotations(List.of(text), List.of());
    }

    public List<String> all() {
        return Stream.concat(guards.stream(), others.stream()).toList();
    }

    public String text() {
        return String.join(" ", all());
    }
}
