package dev.dispatchkit.suite.discovery;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.http.Request;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One resource to probe.
 *
 * @param request a GET whose target is the whole path and query below the origin
 * @param obstacle why it cannot be asked for; empty if it can
 */
public record Target(Request request, String obstacle) {
    private static final String SYNTAX = "?*,;:'\"#~";

    /**
     * The last part of a case's id: the target with a colon for each slash, and {@code ~} and two hex digits for whatever
     * a glob, a list or a baseline would take as its own syntax. So {@code /app/main.js} is {@code :app:main.js}.
     */
    public String slug() {
        return request.target()
                .chars()
                .mapToObj(c ->
                        c == '/' ? ":" : SYNTAX.indexOf(c) >= 0 ? String.format("~%02X", c) : Character.toString(c))
                .collect(joining());
    }

    /** The target that a case's id ends in, if it is about one resource. */
    public static Optional<String> in(String id) {
        return Optional.of(id.substring(id.lastIndexOf('/') + 1))
                .filter(slug -> slug.startsWith(":"))
                .map(slug -> Pattern.compile("~(\\p{XDigit}{2})")
                        .matcher(slug.replace(':', '/'))
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16)))));
    }
}
