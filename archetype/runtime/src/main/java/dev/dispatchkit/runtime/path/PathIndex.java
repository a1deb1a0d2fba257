package dev.dispatchkit.runtime.path;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A tree of segments. A literal segment is found by hash, and all other kinds share one branch, so a lookup follows at
 * most two branches at each step. Patterns that start with a catch-all are kept in a second tree, read from the end.
 */
public final class PathIndex<T> {
    /** A value, under one of its patterns. */
    public record Entry<T>(PathPattern pattern, T value) {}

    private static final class Node<T> {
        final Map<String, Node<T>> literals = new HashMap<>();
        final List<Entry<T>> ending = new ArrayList<>();
        final List<Entry<T>> open = new ArrayList<>();

        @Nullable
        Node<T> other;

        Node<T> child(Segment segment) {
            if (segment.kind() == Segment.Kind.LITERAL) {
                return literals.computeIfAbsent(segment.text(), text -> new Node<>());
            }
            if (other == null) {
                other = new Node<>();
            }
            return other;
        }
    }

    private final Node<T> forwards = new Node<>();
    private final Node<T> backwards = new Node<>();

    /** For the start only: lookups are safe from many threads once nothing is added. */
    public void add(PathPattern pattern, T value) {
        List<Segment> segments = pattern.fixed();
        Node<T> node = pattern.isRestFirst() ? backwards : forwards;
        for (int i = 0; i < segments.size(); i++) {
            node = node.child(segments.get(pattern.isRestFirst() ? segments.size() - 1 - i : i));
        }
        (pattern.hasRest() ? node.open : node.ending).add(new Entry<>(pattern, value));
    }

    /** Every entry whose pattern matches the path. */
    public List<Entry<T>> find(List<String> path) {
        List<Entry<T>> found = candidates(path);
        found.removeIf(entry -> !entry.pattern().matches(path));
        return found;
    }

    List<Entry<T>> candidates(List<String> path) {
        List<Entry<T>> found = new ArrayList<>(2);
        walk(forwards, path, 0, 1, found);
        walk(backwards, path, path.size() - 1, -1, found);
        return found;
    }

    private void walk(@Nullable Node<T> node, List<String> path, int at, int step, List<Entry<T>> found) {
        if (node == null) {
            return;
        }
        if (!node.open.isEmpty()) {
            found.addAll(node.open);
        }
        if (at < 0 || at == path.size()) {
            found.addAll(node.ending);
        } else {
            walk(node.literals.get(path.get(at)), path, at + step, step, found);
            walk(node.other, path, at + step, step, found);
        }
    }
}
