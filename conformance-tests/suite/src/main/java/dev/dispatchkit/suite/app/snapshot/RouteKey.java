package dev.dispatchkit.suite.app.snapshot;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.suite.core.text.Text;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Names one entry of a snapshot. Keys sort in the order of a lock: by pattern, and then by method.
 *
 * @param method the HTTP method, or {@link #ANY_METHOD}; empty unless the key is a route's
 * @param qualifier a route's conditions, such as {@code consumes application/json}, or the title of a request
 * @param ordinal counts from 1 the routes that have the very same mapping, as router functions can
 */
public record RouteKey(Kind kind, String method, String pattern, String qualifier, int ordinal)
        implements Comparable<RouteKey> {
    public static final String ANY_METHOD = "ANY";
    public static final RouteKey APPLICATION = new RouteKey(Kind.APPLICATION, "", "", "", 1);
    public static final RouteKey UNKNOWN_PATH = new RouteKey(Kind.UNKNOWN_PATH, "", "", "", 1);

    private static final Pattern SYNTAX =
            Pattern.compile("(\\S+) (/\\S*)(?: (?!\\(\\d+\\)$)(\\S.*?))?(?: \\((\\d{1,6})\\))?");
    private static final Comparator<RouteKey> ORDER = Comparator.comparing(RouteKey::kind)
            .thenComparing(RouteKey::pattern)
            .thenComparing(RouteKey::method)
            .thenComparing(RouteKey::qualifier)
            .thenComparingInt(RouteKey::ordinal);

    /** What a key stands for. */
    public enum Kind {
        APPLICATION,
        /** A path that no route takes. */
        UNKNOWN_PATH,
        /** A request that the team has listed, and that is really sent. */
        REQUEST,
        ROUTE
    }

    public static RouteKey route(String method, String pattern, String conditions) {
        return new RouteKey(Kind.ROUTE, method, pattern, conditions, 1);
    }

    public static RouteKey request(String title) {
        return new RouteKey(Kind.REQUEST, "", "", title, 1);
    }

    /** The key for a request with this title. If another request has the title already, this one gets a number. */
    public static RouteKey request(String title, Set<RouteKey> taken) {
        RouteKey key = request(Text.visible(title));
        for (int number = 2; taken.contains(key); number++) {
            key = request(Text.visible(title) + " (" + number + ")");
        }
        return key;
    }

    /** Reads a route's key as {@link #spelling} writes it. The result is empty for any other text. */
    public static Optional<RouteKey> parseRoute(String text) {
        Matcher parts = SYNTAX.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        RouteKey key = route(parts.group(1), parts.group(2), requireNonNullElse(parts.group(3), ""))
                .numbered(Integer.parseInt(requireNonNullElse(parts.group(4), "1")));
        return key.spelling().equals(text) ? Optional.of(key) : Optional.empty();
    }

    /** The key that has this {@link #title}. A text that is no other key's title counts as a request's. */
    public static RouteKey ofTitle(String title) {
        String[] words = title.split(" ", 3);
        if (words.length > 1 && words[1].startsWith("/")) {
            return route(words[0], words[1], words.length > 2 ? words[2] : "");
        }
        return Stream.of(APPLICATION, UNKNOWN_PATH)
                .filter(key -> key.title().equals(title))
                .findFirst()
                .orElseGet(() -> request(title.replaceFirst("^request ", "")));
    }

    public RouteKey numbered(int number) {
        return new RouteKey(kind, method, pattern, qualifier, number);
    }

    /** The first key with this mapping that is not among the given ones. */
    public RouteKey firstFreeAmong(Set<RouteKey> taken) {
        RouteKey key = this;
        while (taken.contains(key)) {
            key = key.numbered(key.ordinal + 1);
        }
        return key;
    }

    public boolean isRoute() {
        return kind == Kind.ROUTE;
    }

    public boolean isRequest() {
        return kind == Kind.REQUEST;
    }

    /** The key as a lock spells it, such as {@code GET /orders/{id} params full}. */
    public String spelling() {
        return isRequest() ? qualifier : title() + (ordinal == 1 ? "" : " (" + ordinal + ")");
    }

    /** The key as reports show it. Case ids are made from this, and baselines hold those, so it must never change. */
    public String title() {
        return switch (kind) {
            case APPLICATION -> "application";
            case UNKNOWN_PATH -> "unknown path";
            case REQUEST -> "request " + qualifier;
            case ROUTE -> method + " " + pattern + (qualifier.isEmpty() ? "" : " " + qualifier);
        };
    }

    /** The title at the start of a sentence. */
    public String asSubject() {
        return switch (kind) {
            case APPLICATION, REQUEST -> "The " + title();
            case UNKNOWN_PATH -> "An " + title();
            case ROUTE -> title();
        };
    }

    @Override
    public int compareTo(RouteKey other) {
        return ORDER.compare(this, other);
    }
}
