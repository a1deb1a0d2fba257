package dev.dispatchkit.suite.check.rule;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a check wanted and what came. The words are for people, and the aspects for code.
 *
 * @param aspects one, or where several answers are allowed, those of each
 */
public record Mismatch(String expected, String actual, List<Aspect> aspects) {
    public Mismatch(String expected, String actual) {
        this(expected, actual, List.of(Aspect.OTHER));
    }

    public Mismatch withActual(String words) {
        return new Mismatch(expected, words, aspects);
    }

    public <T extends Aspect> Stream<T> about(Class<T> kind) {
        return aspects.stream().filter(kind::isInstance).map(kind::cast);
    }

    /** Whether it finds fault with the body, or misses something in it. */
    public boolean isAboutBody() {
        return aspects.stream()
                .anyMatch(aspect -> aspect instanceof Aspect.Body
                        || (aspect instanceof Aspect.Field field && field.seen().isEmpty()));
    }

    public boolean isAboutStatus() {
        return aspects.get(0) instanceof Aspect.Status;
    }
}
