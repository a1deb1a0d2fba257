package dev.dispatchkit.suite.core.report;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.app.snapshot.Block;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A case's answers as lines that can be compared, without what differs from one run to the next by itself. */
final class AnswerLines {
    private static final Set<String> IGNORED =
            Set.of("date", "server", "connection", "keep-alive", "content-length", "transfer-encoding", "age");
    private static final Set<String> UNORDERED =
            Set.of("allow", "vary", "accept", "cache-control", "access-control-allow-methods");
    private static final Pattern DATE = Pattern.compile(
            "\\w{3}, \\d\\d \\w{3} \\d{4} [\\d:]{8} GMT|\\d{4}-\\d\\d-\\d\\d[T ][\\d:]{8}(\\.\\d+)?(Z|[+-][\\d:]{4,5})?|\\w{3} \\w{3} \\d\\d [\\d:]{8} \\S{1,9} \\d{4}|(?<=\"timestamp\":)\\d+");
    private static final Pattern ID =
            Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|(?i:jsessionid)=[\\w.]+");
    private static final Pattern PORT = Pattern.compile("(?<=Port=)\\d+");
    private static final Pattern ECHOED_HOST = Pattern.compile("(?i)(?<=^body host: ).*");
    private static final Pattern BOUNDARY = Pattern.compile("(?i)boundary=\"?([^\";,\\s]+)");

    private static final Set<String> MAJOR = Set.of("x-handler", "location", "content-type");

    /** A status, a handler, a redirect or a type says more than another header, and is major. */
    record Line(String text, boolean major) {}

    private AnswerLines() {}

    static List<Line> of(Block block) {
        BlockText words = BlockText.of(block);
        return Stream.concat(
                        Stream.of("handler: " + words.handler()),
                        words.lines().entrySet().stream().map(line -> line.getKey() + ": " + line.getValue()))
                .map(text -> new Line(text, false))
                .toList();
    }

    static List<Line> of(CaseResult result) {
        // Requests that are sent together end in any order. A baseline changes the outcome and not the answer.
        Stream<Line> answers = result.exchanges().stream()
                .map(AnswerLines::of)
                .sorted(Comparator.comparing(List::toString))
                .flatMap(List::stream);
        return Stream.concat(
                        Stream.of(new Line(
                                "outcome " + (result.outcome() == Outcome.KNOWN ? Outcome.FAILED : result.outcome()),
                                true)),
                        answers)
                .toList();
    }

    private static List<Line> of(Exchange exchange) {
        Response response = exchange.response();
        if (response == null) {
            return List.of(new Line("no response", true));
        }
        List<String> events = TraceView.events(exchange);
        if (!events.isEmpty()) {
            return List.of(new Line("trace " + String.join(" ", events), true));
        }
        String origin = exchange.url().replaceFirst("(?s)^(\\w+://[^/]*).*", "$1");
        Stream<Line> headers = response.headers().lines().stream()
                .map(line -> line.name().toLowerCase(Locale.ROOT))
                .distinct()
                .sorted()
                .filter(name -> !IGNORED.contains(name))
                .map(name -> new Line(
                        name + ": "
                                + (UNORDERED.contains(name)
                                        ? String.join(
                                                ", ",
                                                new TreeSet<>(response.headers().members(name)))
                                        : response.headers().value(name).orElse("")),
                        MAJOR.contains(name)));
        JsonNode json = Json.parse(response.text());
        Stream<String> body = json.isContainerNode()
                ? Stream.of("body " + sorted(json))
                : response.text().lines().map(line -> "body " + line);
        Matcher parts =
                BOUNDARY.matcher(response.headers().value("Content-Type").orElse(""));
        String boundary = parts.find() ? parts.group(1) : "";
        return Stream.of(
                        Stream.of(new Line("status " + response.status(), true)),
                        headers,
                        body.map(text -> new Line(text, false)))
                .flatMap(lines -> lines)
                .map(line -> new Line(
                        steady((boundary.isEmpty() ? line.text() : line.text().replace(boundary, "(boundary)"))
                                .replace(origin, "")),
                        line.major()))
                .toList();
    }

    private static String steady(String line) {
        String text = DATE.matcher(line).replaceAll("(date)");
        text = ID.matcher(text).replaceAll("(id)");
        text = ECHOED_HOST.matcher(text).replaceAll("(host)");
        return PORT.matcher(text).replaceAll("(port)");
    }

    private static String sorted(JsonNode node) {
        if (node.isObject()) {
            return node.properties().stream()
                    .map(field -> '"' + field.getKey() + "\":" + sorted(field.getValue()))
                    .sorted()
                    .collect(joining(",", "{", "}"));
        }
        return node.isArray()
                ? Json.elements(node).map(AnswerLines::sorted).collect(joining(",", "[", "]"))
                : node.toString();
    }
}
