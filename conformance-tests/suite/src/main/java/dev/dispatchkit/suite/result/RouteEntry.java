package dev.dispatchkit.suite.result;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What is known of one route, or of the application as a whole.
 *
 * @param title the method, the pattern and any further conditions
 * @param facts by name, in the order in which they are shown
 */
public record RouteEntry(String title, String handler, Map<String, String> facts) {
    /** The title of what holds for no single route. */
    public static final String APPLICATION = "application";

    /** The title of a request that no route takes. */
    public static final String UNKNOWN_PATH = "unknown path";

    public static final String CONTEXT_PATH = "context path";
    public static final String CHOICES = "choices";
    public static final String BUGS = "known bugs";
    public static final String ACCESS = "access";
    public static final String ANNOTATIONS = "annotations";
    public static final String FILTERS = "filters";
    public static final String SECURITY = "security";
    public static final String INTERCEPTORS = "interceptors";
    public static final String CORS = "cors";
    public static final String TAKEN_BY = "taken by";
    public static final String UNKNOWN = "unknown";
    public static final String SLASH = "with a trailing slash";
    public static final String CASE = "in another case";
    public static final String METHOD = "by another method";

    /** Before the name of an exception. */
    public static final String THROWS = "throws ";

    /** The access of a route that lets an anonymous caller in. */
    public static final String OPEN = "open";

    /** The value for a variant of the request that takes the route's own way. */
    public static final String SAME = "same";

    /** Before the handler that takes a variant of the request. */
    public static final String GOES_TO = "goes to ";

    private static final List<String> ORDER = List.of(
            CONTEXT_PATH,
            CHOICES,
            BUGS,
            TAKEN_BY,
            UNKNOWN,
            ACCESS,
            ANNOTATIONS,
            FILTERS,
            SECURITY,
            INTERCEPTORS,
            CORS,
            THROWS,
            SLASH,
            CASE,
            METHOD);

    /** The order of facts. Variants of the request, such as {@code at /orders/new}, come last. */
    public static final Comparator<String> FACT_ORDER =
            Comparator.comparingInt(RouteEntry::place).thenComparing(Comparator.naturalOrder());

    public RouteEntry {
        Map<String, String> ordered = new TreeMap<>(FACT_ORDER);
        ordered.putAll(facts);
        facts = Collections.unmodifiableMap(ordered);
    }

    private static int place(String fact) {
        int place = ORDER.indexOf(fact.startsWith(THROWS) ? THROWS : fact);
        return place < 0 ? ORDER.size() : place;
    }

    public static boolean isFact(String name) {
        return place(name) < ORDER.size() || name.matches("(at|as|with) \\S.*");
    }

    public static boolean isNearMiss(String fact) {
        return fact.equals(SLASH) || fact.equals(CASE) || fact.equals(METHOD);
    }

    public boolean isRoute() {
        return !title.equals(APPLICATION) && !title.equals(UNKNOWN_PATH);
    }

    /** Empty where the route has no such fact. */
    public String fact(String name) {
        return facts.getOrDefault(name, "");
    }

    /** Text as a part of a case's id: colons for slashes, and none of the characters that a glob or a baseline reads. */
    public static String slug(String text) {
        return text.chars()
                .mapToObj(c -> c == '/'
                        ? ":"
                        : c == ' '
                                ? "_"
                                : "?*,;'\"#~".indexOf(c) >= 0 ? String.format("~%02X", c) : Character.toString(c))
                .collect(joining())
                .replace("_:", ":");
    }
}
