package dev.dispatchkit.suite.app.snapshot;

import static java.util.stream.Collectors.joining;

/**
 * Which requests an entry is about.
 *
 * @param conditions such as {@code consumes application/json}; may be empty
 */
public record Title(String method, String pattern, String conditions) {
    /** The method of a route that takes every one. */
    public static final String ANY = "ANY";

    /** What holds for no single route. */
    public static final Title APPLICATION = new Title("", "", "application");

    /** A request that no route takes. */
    public static final Title UNKNOWN_PATH = new Title("", "", "unknown path");

    /** Of a request that the user has named, which is really sent. */
    public static Title request(String words) {
        return new Title("", "", "request " + words);
    }

    public boolean isRequest() {
        return !isRoute() && conditions.startsWith("request ");
    }

    public static Title parse(String text) {
        String[] words = text.split(" ", 3);
        return words.length < 2 || !words[1].startsWith("/")
                ? new Title("", "", text)
                : new Title(words[0], words[1], words.length > 2 ? words[2] : "");
    }

    public boolean isRoute() {
        return !method.isEmpty();
    }

    /** At the start of a sentence. */
    public String asSubject() {
        return equals(APPLICATION)
                ? "The application"
                : equals(UNKNOWN_PATH) ? "An unknown path" : (isRequest() ? "The " : "") + this;
    }

    /** Text as a part of a case's id: colons for slashes, and none of the characters that a glob or a baseline reads. */
    public static String slug(Object text) {
        return text.toString()
                .chars()
                .mapToObj(c -> c == '/'
                        ? ":"
                        : c == ' '
                                ? "_"
                                : "?*,;'\"#~".indexOf(c) >= 0 ? String.format("~%02X", c) : Character.toString(c))
                .collect(joining())
                .replace("_:", ":");
    }

    @Override
    public String toString() {
        return isRoute() ? method + " " + pattern + (conditions.isEmpty() ? "" : " " + conditions) : conditions;
    }
}
