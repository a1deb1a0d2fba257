package dev.dispatchkit.suite.check.rule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** Checks on a body beyond its exact text, and on how it is labelled. */
public final class Bodies {
    private static final String TOKEN = "[\\w!#$%&'+.^`|~-]++";
    private static final Pattern MEDIA_TYPE = Pattern.compile(
            TOKEN + "/" + TOKEN + "(?:[ \\t]*+;[ \\t]*+(?:" + TOKEN + "=(?:" + TOKEN + "|\"[^\"]*+\"))?+){0,20}");

    /** What is asked of every error's answer. */
    public static final Check WELL_FORMED = Check.all(
            Check.that(
                    "one valid Content-Type at the most",
                    seen -> isTyped(seen.response()),
                    seen -> "Content-Type: "
                            + String.join(" and ", seen.response().headers().all("Content-Type"))),
            Check.that(
                    "a body of the announced length",
                    seen -> !seen.response().isMisframed(),
                    seen -> "another length than "
                            + seen.response().headers().value("Content-Length").orElse("its chunks say")));

    private Bodies() {}

    private static boolean isTyped(Response response) {
        List<String> types = response.headers().all("Content-Type");
        return types.isEmpty()
                || (types.size() == 1 && MEDIA_TYPE.matcher(types.get(0)).matches());
    }

    /** The body has each of these {@code key=value} lines. */
    public static Check lines(String... lines) {
        return Check.all(Stream.of(lines)
                .map(line -> line.split("=", 2))
                .map(sides -> Answers.shows(sides[0], sides[1]))
                .toArray(Check[]::new));
    }

    public static Check bodyWith(String text) {
        return Check.on(
                "a body with '" + text + "'", seen -> seen.response().text().contains(text), Answers::actualBody);
    }

    public static Check length(int bytes) {
        return Check.on(
                "a body of " + Text.count(bytes, "byte"),
                seen -> seen.response().length() == bytes,
                Answers::actualBody);
    }

    /** A JSON body has this text at a pointer such as {@code /title}. */
    public static Check member(String pointer, String value) {
        Function<CaseAnswer, Optional<String>> found = seen -> Optional.ofNullable(
                Json.parse(seen.response().text()).at(pointer).asText(null));
        return Check.on(
                value + " at " + pointer,
                seen -> found.apply(seen).orElse("nothing").equals(value),
                seen -> new Check.Seen(
                        found.apply(seen).orElse("nothing") + " at " + pointer,
                        new Aspect.Field(pointer, found.apply(seen))));
    }

    /** The body is gzip, says so, and holds this text. */
    public static Check gzipOf(String text) {
        return Check.all(
                Answers.header("Content-Encoding", "gzip"),
                Check.that(
                        "gzip of '" + Text.clip(text, 40) + "'",
                        seen -> gunzipped(seen.response()).equals(text),
                        seen -> "gzip of '" + Text.clip(gunzipped(seen.response()), 40) + "'"));
    }

    private static String gunzipped(Response response) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(response.bytes()))) {
            return new String(in.readNBytes(1 << 20), UTF_8);
        } catch (IOException e) {
            return "(no gzip)";
        }
    }

    /** The server-sent events that a browser would read, each as its fields in alphabetical order, with a bar for a line break in its data. */
    public static Check eventStream(String... expected) {
        return Check.all(
                Answers.mediaType("text/event-stream"),
                Check.that(
                        "the events " + List.of(expected),
                        seen -> events(seen.response()).equals(List.of(expected)),
                        seen -> "the events " + events(seen.response())));
    }

    private static List<String> events(Response response) {
        List<String> events = new ArrayList<>();
        Map<String, String> fields = new TreeMap<>();
        for (String line : response.text().lines().toList()) {
            String[] sides = (line.contains(":") ? line : line + ":").split(": ?", 2);
            if (line.isEmpty()) {
                if (fields.containsKey("data")) {
                    events.add(fields.entrySet().stream().map(Object::toString).collect(joining(" ")));
                }
                fields.clear();
            } else if (List.of("data", "event", "id", "retry").contains(sides[0])) {
                fields.merge(
                        sides[0],
                        sides[1],
                        (earlier, later) -> sides[0].equals("data") ? earlier + "|" + later : later);
            }
        }
        return events;
    }
}
