package dev.dispatchkit.suite.probe.discovery;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.text.QuerySecrets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One resource to probe.
 *
 * @param request a GET whose target is the whole path and query below the origin
 * @param obstacle why it cannot be asked for; empty if it can
 * @param status the one that it is listed with; 0 if with none
 * @param template its path in an OpenAPI document; empty if it is from none
 * @param guessed the parameters whose values are not the user's, and so may name nothing
 * @param secrets values that appear in no output
 */
public record Target(
        Request request, String obstacle, int status, String template, List<String> guessed, List<String> secrets) {

    private static final String SYNTAX = "?*,;:'\"#~";

    /** One that the user has named. */
    static Target listed(String target, int status) {
        return new Target(
                Request.get(target),
                "",
                status,
                "",
                List.of(),
                QuerySecrets.in(target)
                        .flatMap(value -> Stream.of(value, Escapes.decoded(value)))
                        .toList());
    }

    /**
     * The last part of a case's id: the target with a colon for each slash, and {@code ~} and two hex digits for whatever
     * a glob, a list or a baseline would take as its own syntax. So {@code /app/main.js} is {@code :app:main.js}.
     */
    public String slug() {
        String path = Stream.of(request.path().split("/", -1))
                .map(segment -> !template.isEmpty() && secrets.contains(segment) ? QuerySecrets.MASK : segment)
                .collect(joining("/"));
        return QuerySecrets.masked(
                        path + request.target().substring(request.path().length()))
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
