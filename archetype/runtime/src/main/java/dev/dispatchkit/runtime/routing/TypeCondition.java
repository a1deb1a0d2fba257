package dev.dispatchkit.runtime.routing;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.protocol.Accept;
import dev.dispatchkit.runtime.protocol.MediaType;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** One member of {@code consumes} or {@code produces}. */
record TypeCondition(MediaType type, boolean negated) {
    /** The most specific first. */
    static List<TypeCondition> parseAll(Stream<String> texts) {
        return texts.map(TypeCondition::parse)
                .distinct()
                .sorted(Comparator.comparingInt(condition -> condition.type().breadth()))
                .toList();
    }

    private static TypeCondition parse(String text) {
        boolean negated = text.startsWith("!");
        MediaType type = MediaType.parse(text.substring(negated ? 1 : 0));
        if (type == null) {
            throw new StartupException("'" + text + "' is not a media type");
        }
        return new TypeCondition(type, negated);
    }

    boolean consumes(MediaType body) {
        return (type.includes(body) && type.agreesWith(body)) != negated;
    }

    boolean produces(Accept accept) {
        return accept.takes(type) != negated;
    }

    @Override
    public String toString() {
        return (negated ? "!" : "") + type;
    }

    /** The types themselves, without the negated ones. */
    static List<MediaType> named(List<TypeCondition> conditions) {
        return conditions.isEmpty()
                ? List.of()
                : conditions.stream()
                        .filter(condition -> !condition.negated)
                        .map(TypeCondition::type)
                        .toList();
    }
}
