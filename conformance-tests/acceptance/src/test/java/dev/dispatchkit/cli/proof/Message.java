package dev.dispatchkit.cli.proof;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Json;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;

/** A request or an answer as the text that a fault edits: its first line, its header lines, a blank line, its body. */
record Message(String first, Headers headers, String body) {
    static Message parse(String text) {
        String[] halves = text.split("\n\n", 2);
        List<String> lines = List.of(halves[0].split("\n"));
        return new Message(
                lines.get(0),
                new Headers(lines.stream()
                        .skip(1)
                        .map(line -> line.split(": ?", 2))
                        .map(pair -> new Headers.Line(pair[0], pair[1]))
                        .toList()),
                halves[1]);
    }

    static Message of(Response response) {
        return new Message(
                String.valueOf(response.status()),
                response.headers(),
                new String(response.bytes(), charset(response.headers())));
    }

    byte[] bytes() {
        return body.getBytes(charset(headers));
    }

    /** A compressed body is kept byte for byte. */
    private static Charset charset(Headers headers) {
        return headers.has("Content-Encoding") ? ISO_8859_1 : UTF_8;
    }

    Message without(String... names) {
        return new Message(
                first,
                new Headers(headers.lines().stream()
                        .filter(line -> Stream.of(names).noneMatch(line.name()::equalsIgnoreCase))
                        .toList()),
                body);
    }

    /** The events of a trace, with {@code @error} or {@code @forward} after those of such a dispatch. */
    String events() {
        return Json.elements(Json.parse(body).path("events"))
                .map(event -> (event.path("event").asText() + "@"
                                + event.path("dispatch").asText())
                        .replace("@request", ""))
                .collect(joining(" "));
    }

    Message withEvents(String events) {
        ObjectNode trace = (ObjectNode) Json.parse(body);
        ArrayNode list = trace.putArray("events");
        Stream.of(events.split(" "))
                .filter(event -> !event.isEmpty())
                .map(event -> (event + "@request").split("@"))
                .forEach(parts -> list.addObject().put("event", parts[0]).put("dispatch", parts[1]));
        return new Message(first, headers, trace.toString());
    }

    @Override
    public String toString() {
        return first + "\n" + headers.lines().stream().map(line -> line + "\n").collect(joining()) + "\n" + body;
    }
}
