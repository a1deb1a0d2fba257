package dev.dispatchkit.suite.core.io;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;

/** A pattern for case ids. {@code *} is any text and {@code ?} one character; an id also names all ids below it. */
public final class Glob {
    private final String text;

    public Glob(String text) {
        this.text = text;
    }

    public boolean matches(String id) {
        return covers(text, id) || covers(text + (text.endsWith("/") ? "*" : "/*"), id);
    }

    /** Whether it names the rule, or some case of it whose variant is not known here. */
    public boolean reaches(String ruleId) {
        return new Glob(Stream.of(text.split("/", 3)).limit(2).collect(joining("/"))).matches(ruleId);
    }

    /** Goes back to the latest star only, so no pattern takes more than quadratic time. */
    private static boolean covers(String pattern, String id) {
        int p = 0;
        int i = 0;
        int star = -1;
        int resume = 0;
        while (i < id.length()) {
            if (p < pattern.length() && pattern.charAt(p) == '*') {
                star = p++;
                resume = i;
            } else if (p < pattern.length() && (pattern.charAt(p) == '?' || pattern.charAt(p) == id.charAt(i))) {
                p++;
                i++;
            } else if (star >= 0) {
                p = star + 1;
                i = ++resume;
            } else {
                return false;
            }
        }
        return pattern.substring(p).chars().allMatch(c -> c == '*');
    }

    @Override
    public String toString() {
        return text;
    }
}
