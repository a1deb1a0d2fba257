package dev.dispatchkit.suite.core.report;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Stored;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.result.RouteMap;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The routes within {@code report.json}. */
final class RouteJson {
    private RouteJson() {}

    static void write(RouteMap routes, Writer out) throws IOException {
        if (routes.rows().isEmpty()) {
            return;
        }
        out.append(",\"acceptWith\":")
                .append(Json.MAPPER.writeValueAsString(routes.accept()))
                .append(",\"routes\":[");
        String separator = "\n";
        for (RouteMap.Row row : routes.rows()) {
            ObjectNode node = Json.MAPPER.createObjectNode().put("changed", row.changed());
            row.now().ifPresent(entry -> write(entry, node.putObject("now")));
            row.before().ifPresent(entry -> write(entry, node.putObject("before")));
            out.append(separator).append(node.toString());
            separator = ",\n";
        }
        out.append("\n]");
    }

    private static void write(RouteEntry entry, ObjectNode node) {
        ObjectNode facts = node.put("route", entry.title().toString())
                .put("handler", entry.handler())
                .putObject("facts");
        entry.facts().forEach((fact, value) -> facts.put(fact.toString(), value.toString()));
    }

    static RouteMap read(JsonNode report) {
        List<RouteMap.Row> rows = Json.elements(report.path("routes"))
                .map(row -> new RouteMap.Row(
                        entry(row.path("now")),
                        entry(row.path("before")),
                        row.path("changed").asBoolean()))
                .filter(row -> row.now().isPresent() || row.before().isPresent())
                .toList();
        return new RouteMap(rows, report.path("acceptWith").asText());
    }

    private static Optional<RouteEntry> entry(JsonNode node) {
        return Optional.of(node)
                .filter(JsonNode::isObject)
                .map(entry -> Stored.entry(
                        entry.path("route").asText(),
                        entry.path("handler").asText(),
                        entry.path("facts").properties().stream()
                                .collect(toMap(
                                        Map.Entry::getKey,
                                        fact -> fact.getValue().asText()))));
    }
}
