package dev.dispatchkit.suite.app.pattern;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the patterns that may overlap another, without trying those whose literal segments differ. */
public final class PatternIndex<T> {
    private final Map<String, PatternIndex<T>> byLiteral = new HashMap<>();
    private @Nullable PatternIndex<T> wild;
    private final List<T> ending = new ArrayList<>();
    private final List<T> open = new ArrayList<>();

    public void add(UrlPattern pattern, T value) {
        PatternIndex<T> node = this;
        for (Segment segment : pattern.segments()) {
            if (segment.kind() == Segment.Kind.REST) {
                node.open.add(value);
                return;
            }
            node = node.child(segment);
        }
        node.ending.add(value);
    }

    private PatternIndex<T> child(Segment segment) {
        if (segment.kind() == Segment.Kind.LITERAL) {
            return byLiteral.computeIfAbsent(segment.key(), any -> new PatternIndex<>());
        }
        if (wild == null) {
            wild = new PatternIndex<>();
        }
        return wild;
    }

    /** Every value whose pattern overlaps this one, and perhaps some more, in no fixed order. */
    public List<T> near(UrlPattern pattern) {
        List<T> found = new ArrayList<>();
        gather(pattern.segments(), found);
        return found;
    }

    private void gather(List<Segment> rest, List<T> found) {
        found.addAll(open);
        boolean anything = !rest.isEmpty() && rest.get(0).kind() == Segment.Kind.REST;
        if (rest.isEmpty() || anything) {
            found.addAll(ending);
        }
        if (rest.isEmpty()) {
            return;
        }
        List<Segment> below = anything ? rest : rest.subList(1, rest.size());
        Stream<PatternIndex<T>> literals = rest.get(0).kind() == Segment.Kind.LITERAL
                ? Stream.ofNullable(byLiteral.get(rest.get(0).key()))
                : byLiteral.values().stream();
        Stream.concat(literals, Stream.ofNullable(wild)).forEach(child -> child.gather(below, found));
    }
}
