package dev.dispatchkit.runtime.path;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.runtime.StartupException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A parsed pattern. {@code **} or <code>{*name}</code> may be its first or its last segment. */
public final class PathPattern {
    /** The more specific first: catch-alls last and the longer of them first, then the lower score, then the longer. */
    public static final Comparator<PathPattern> SPECIFICITY = Comparator.comparingInt(
                    (PathPattern pattern) -> pattern.rest == null ? Integer.MIN_VALUE : -pattern.length)
            .thenComparingInt(pattern -> pattern.score)
            .thenComparingInt(pattern -> -pattern.length);

    private final String text;
    private final List<Segment> fixed;
    private final @Nullable Segment rest;
    private final boolean restFirst;
    private final List<String> variables;
    private final int score;
    private final int length;
    private final boolean literal;

    private PathPattern(String text, List<Segment> segments) {
        this.text = text;
        fixed = segments.stream()
                .filter(segment -> segment.kind() != Segment.Kind.REST)
                .toList();
        rest = segments.stream()
                .filter(segment -> segment.kind() == Segment.Kind.REST)
                .findFirst()
                .orElse(null);
        restFirst = segments.size() > 1 && segments.get(0).kind() == Segment.Kind.REST;
        variables = segments.stream()
                .flatMap(segment -> segment.variables().stream())
                .toList();
        score = segments.stream().mapToInt(Segment::score).sum();
        length = segments.stream().mapToInt(segment -> 1 + segment.length()).sum();
        literal = segments.stream().allMatch(segment -> segment.kind() == Segment.Kind.LITERAL);
        if (segments.size() - fixed.size() > 1
                || (rest != null
                        && !restFirst
                        && !segments.get(segments.size() - 1).equals(rest))) {
            throw new IllegalArgumentException("** or {*name} may stand once, as the first or the last segment");
        }
        if (Set.copyOf(variables).size() < variables.size()) {
            throw new IllegalArgumentException("it names a variable twice");
        }
    }

    /** Adds a missing leading slash. Throws {@link StartupException} with the pattern and its fault. */
    public static PathPattern parse(String pattern) {
        String text = pattern.isEmpty() || pattern.startsWith("/") ? pattern : "/" + pattern;
        try {
            List<Segment> segments = new ArrayList<>();
            int start = 1;
            for (int i = 1; i <= text.length(); i++) {
                if (i == text.length() || text.charAt(i) == '/') {
                    segments.add(Segment.parse(text.substring(start, i)));
                    start = i + 1;
                } else if (text.charAt(i) == '{') {
                    i = Segment.closingBrace(text, i);
                }
            }
            return new PathPattern(text, segments);
        } catch (IllegalArgumentException e) {
            throw new StartupException("the pattern '" + pattern + "' is not valid: " + e.getMessage());
        }
    }

    public boolean matches(List<String> path) {
        if (rest == null ? path.size() != fixed.size() : path.size() < fixed.size()) {
            return false;
        }
        int offset = offset(path);
        for (int i = 0; i < fixed.size(); i++) {
            boolean last = offset + i == path.size() - 1 && (rest == null || restFirst);
            if (!fixed.get(i).matches(path.get(offset + i), last)) {
                return false;
            }
        }
        return true;
    }

    /** The variables of a path that matches. */
    public Map<String, String> capture(List<String> path) {
        if (variables.isEmpty()) {
            return Map.of();
        }
        Map<String, String> values = new HashMap<>();
        int offset = offset(path);
        for (int i = 0; i < fixed.size(); i++) {
            fixed.get(i).capture(path.get(offset + i), values);
        }
        if (rest != null && !rest.variables().isEmpty()) {
            values.put(
                    rest.variables().get(0),
                    remainder(path).stream().map(segment -> "/" + segment).collect(joining()));
        }
        return Collections.unmodifiableMap(values);
    }

    /** The segments of a matching path that the catch-all stands for. */
    public List<String> remainder(List<String> path) {
        return restFirst ? path.subList(0, offset(path)) : path.subList(fixed.size(), path.size());
    }

    /** A matching path, less the literal segments that the pattern starts with, and less empty ones. */
    public String within(List<String> path) {
        long literals = restFirst
                ? 0
                : fixed.stream()
                        .takeWhile(segment -> segment.kind() == Segment.Kind.LITERAL)
                        .count();
        return path.stream().skip(literals).filter(name -> !name.isEmpty()).collect(joining("/"));
    }

    private int offset(List<String> path) {
        return restFirst ? path.size() - fixed.size() : 0;
    }

    public List<String> variables() {
        return variables;
    }

    public boolean isLiteral() {
        return literal;
    }

    /** The pattern without its variables' names. Two with the same shape match the same paths equally well. */
    public String shape() {
        String shape = text;
        for (String variable : variables) {
            shape = shape.replace("{" + variable + "}", "{}")
                    .replace("{" + variable + ":", "{:")
                    .replace("{*" + variable + "}", "**");
        }
        return shape;
    }

    List<Segment> fixed() {
        return fixed;
    }

    boolean hasRest() {
        return rest != null;
    }

    boolean isRestFirst() {
        return restFirst;
    }

    @Override
    public String toString() {
        return text;
    }
}
