package dev.dispatchkit.suite.app.pattern;

import static java.util.stream.Collectors.joining;

import dk.brics.automaton.Automaton;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A pattern in Spring's notation. It only proposes paths: which mapping takes one is the framework's to say. */
public final class UrlPattern {
    private static final int MAX_AVOIDED = 32;

    private final List<Segment> segments;

    private UrlPattern(List<Segment> segments) {
        this.segments = segments;
    }

    public static UrlPattern parse(String text) {
        List<Segment> segments = new ArrayList<>();
        int start = text.startsWith("/") ? 1 : 0;
        for (int i = start; i <= text.length(); i++) {
            if (i == text.length() || text.charAt(i) == '/') {
                segments.add(Segment.parse(text.substring(start, i)));
                start = i + 1;
            } else if (text.charAt(i) == '{') {
                i = Segment.closingBrace(text, i);
            }
        }
        return new UrlPattern(segments);
    }

    /** A servlet's or a filter's URL pattern in Spring's notation; empty if it has a star that stands for itself. */
    public static Optional<String> fromServlet(String pattern) {
        String stars = pattern.replaceFirst("^\\*\\.|/\\*$", "");
        if (stars.contains("*")) {
            return Optional.empty();
        }
        return Optional.of(
                pattern.startsWith("*.")
                        ? "/**/" + pattern
                        : pattern.endsWith("/*") ? pattern + "*" : pattern.isEmpty() ? "/" : pattern);
    }

    List<Segment> segments() {
        return segments;
    }

    /** The same for any two spellings that match the same paths. */
    public String key() {
        return segments.stream().map(Segment::key).collect(joining("/", "/", ""));
    }

    public boolean isLiteral() {
        return segments.stream().allMatch(segment -> segment.kind() == Segment.Kind.LITERAL);
    }

    /** Whether all that it matches is known exactly. */
    public boolean isExact() {
        return segments.stream().noneMatch(segment -> segment.kind() == Segment.Kind.OPAQUE);
    }

    public boolean endsOpen() {
        return segments.get(segments.size() - 1).kind() == Segment.Kind.REST;
    }

    /** Its leading literal segments, each after a slash. */
    public String literalStart() {
        return segments.stream()
                .takeWhile(segment -> segment.kind() == Segment.Kind.LITERAL)
                .map(segment -> "/" + segment.key())
                .collect(joining());
    }

    /** The path, with the last of the pattern's literal words in the other letter case. */
    public Optional<String> inOtherCase(String path) {
        List<String> parts = new ArrayList<>(split(path));
        for (int i = (int) segments.stream()
                                .takeWhile(one -> one.kind() != Segment.Kind.REST)
                                .count()
                        - 1;
                i >= 0;
                i--) {
            String word = parts.get(i);
            String other = word.equals(word.toUpperCase(Locale.ROOT))
                    ? word.toLowerCase(Locale.ROOT)
                    : word.toUpperCase(Locale.ROOT);
            if (segments.get(i).kind() == Segment.Kind.LITERAL && !other.equals(word)) {
                parts.set(i, other);
                return Optional.of("/" + String.join("/", parts));
            }
        }
        return Optional.empty();
    }

    public boolean matches(String path) {
        return matches(0, split(path));
    }

    private boolean matches(int from, List<String> path) {
        if (from == segments.size()) {
            return path.isEmpty();
        }
        Segment segment = segments.get(from);
        if (segment.kind() == Segment.Kind.REST) {
            return IntStream.rangeClosed(0, path.size())
                    .anyMatch(taken -> matches(from + 1, path.subList(taken, path.size())));
        }
        return !path.isEmpty() && segment.test().test(path.get(0)) && matches(from + 1, path.subList(1, path.size()));
    }

    /** Whether it is sure to match every path that the other does. */
    public boolean covers(UrlPattern other) {
        for (int i = 0; i < segments.size(); i++) {
            Segment own = segments.get(i);
            if (own.kind() == Segment.Kind.REST && i == segments.size() - 1) {
                return true;
            }
            if (i == other.segments.size()
                    || !own.key().equals(other.segments.get(i).key())) {
                return isExact()
                        && other.plainest().filter(this::matches).isPresent()
                        && other.language().subsetOf(language());
            }
        }
        return segments.size() == other.segments.size();
    }

    /** A path that it matches, and none of the others. */
    public Optional<String> example(List<UrlPattern> avoided) {
        return shared(this, avoided);
    }

    /** A path that both match, and none of the others. */
    public Optional<String> shared(UrlPattern other, List<UrlPattern> avoided) {
        Predicate<String> inBoth = path -> matches(path) && other.matches(path);
        Predicate<String> fits = inBoth.and(path -> avoided.stream().noneMatch(one -> one.matches(path)));
        Optional<String> plain = Stream.of(plainest(), other.plainest())
                .flatMap(Optional::stream)
                .filter(fits)
                .findFirst();
        if (plain.isPresent() || isLiteral() || other.isLiteral() || isApartFrom(other)) {
            return plain;
        }
        Automaton left = language().intersection(other.language());
        for (int round = 0; round < MAX_AVOIDED; round++) {
            Optional<String> path = Languages.shortest(left).filter(inBoth);
            Optional<UrlPattern> hit = path.flatMap(
                    found -> avoided.stream().filter(one -> one.matches(found)).findFirst());
            if (hit.isEmpty()) {
                return path;
            }
            left = left.minus(hit.get().language());
        }
        return Optional.empty();
    }

    /** Whether a literal segment shows at a glance that no path matches both. */
    private boolean isApartFrom(UrlPattern other) {
        for (int i = 0; i < Math.min(segments.size(), other.segments.size()); i++) {
            Segment own = segments.get(i);
            Segment theirs = other.segments.get(i);
            if (own.kind() == Segment.Kind.REST || theirs.kind() == Segment.Kind.REST) {
                return false;
            }
            if ((own.kind() == Segment.Kind.LITERAL && !theirs.test().test(own.key()))
                    || (theirs.kind() == Segment.Kind.LITERAL && !own.test().test(theirs.key()))) {
                return true;
            }
        }
        return false;
    }

    private Optional<String> plainest() {
        StringBuilder path = new StringBuilder();
        for (Segment segment : segments) {
            if (segment.example().isEmpty()) {
                return Optional.empty();
            }
            path.append('/').append(segment.example().get());
        }
        return Optional.of(path.toString());
    }

    private Automaton language() {
        return Automaton.concatenate(segments.stream()
                        .map(segment -> {
                            Automaton one = Automaton.makeChar('/')
                                    .concatenate(segment.language().get());
                            return segment.kind() == Segment.Kind.REST ? one.repeat() : one;
                        })
                        .toList())
                .minus(Automaton.makeEmptyString());
    }

    private static List<String> split(String path) {
        return List.of(path.substring(1).split("/", -1));
    }
}
