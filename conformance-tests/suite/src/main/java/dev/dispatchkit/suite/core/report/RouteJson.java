package dev.dispatchkit.suite.core.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dispatchkit.suite.app.json.SnapshotJson;
import dev.dispatchkit.suite.app.lock.legacy.LegacyBlocks;
import dev.dispatchkit.suite.app.snapshot.Block;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.result.RouteMap;
import dev.dispatchkit.suite.core.text.Text;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The routes and the changes within {@code report.json}. Each side of a route is written twice: in words under {@code
 * facts}, as every release has done, and as data under {@code snapshot}. Only a report without the data is read from its
 * words.
 */
final class RouteJson {
    private RouteJson() {}

    static void write(RouteMap routes, Writer out) throws IOException {
        if (routes.rows().isEmpty()) {
            return;
        }
        out.append(",\"acceptWith\":").append(Json.MAPPER.writeValueAsString(routes.accept()));
        writeLines("changes", routes.changes(), RouteJson::toJson, out);
        writeLines("routes", routes.rows(), RouteJson::toJson, out);
    }

    /** Each item has a line of its own, so that the file can be searched and need not be held in memory whole. */
    private static <T> void writeLines(String field, List<T> items, Function<T, ObjectNode> toJson, Writer out)
            throws IOException {
        out.append(",\"").append(field).append("\":[");
        String separator = "\n";
        for (T item : items) {
            out.append(separator).append(SnapshotJson.JSON.writeValueAsString(toJson.apply(item)));
            separator = ",\n";
        }
        out.append("\n]");
    }

    private static ObjectNode toJson(RouteMap.ReportedChange change) {
        return Json.MAPPER
                .createObjectNode()
                .put("id", change.id())
                .put("severity", change.severity())
                .put("route", change.route())
                .put("case", change.caseId())
                .put("cause", change.cause())
                .set("arguments", change.arguments());
    }

    private static ObjectNode toJson(RouteMap.Row row) {
        ObjectNode node = Json.MAPPER.createObjectNode().put("changed", row.changed());
        row.now().ifPresent(block -> write(block, node.putObject("now")));
        row.before().ifPresent(block -> write(block, node.putObject("before")));
        return node;
    }

    private static void write(Block block, ObjectNode node) {
        BlockText text = BlockText.of(block);
        node.put("route", text.title()).put("handler", text.handler());
        text.lines().forEach(node.putObject("facts")::put);
        node.putPOJO("snapshot", block instanceof Block.OfApplication ? block : block.route());
    }

    static RouteMap read(JsonNode report, Path file) {
        LegacyBlocks legacy = new LegacyBlocks();
        try {
            List<RouteMap.Row> rows = Json.elements(report.path("routes"))
                    .map(row -> new RouteMap.Row(
                            block(row.path("now"), legacy),
                            block(row.path("before"), legacy),
                            row.path("changed").asBoolean()))
                    .filter(row -> row.now().isPresent() || row.before().isPresent())
                    .toList();
            List<RouteMap.ReportedChange> changes = Json.elements(report.path("changes"))
                    .map(change -> new RouteMap.ReportedChange(
                            change.path("id").asText(),
                            change.path("severity").asText(),
                            change.path("route").asText(),
                            change.path("case").asText(),
                            change.path("cause").asText(),
                            change.path("arguments")))
                    .toList();
            return new RouteMap(rows, changes, report.path("acceptWith").asText());
        } catch (IllegalArgumentException e) {
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new NoVerdictException(file + ": a route in it cannot be read: " + Text.clip(cause, 200) + ".");
        }
    }

    private static Optional<Block> block(JsonNode node, LegacyBlocks legacy) {
        if (!node.isObject()) {
            return Optional.empty();
        }
        String title = node.path("route").asText();
        if (!node.has("snapshot")) {
            Map<String, String> facts = new HashMap<>();
            node.path("facts")
                    .properties()
                    .forEach(fact -> facts.put(fact.getKey(), fact.getValue().asText()));
            return Optional.of(legacy.convert(title, node.path("handler").asText(), facts));
        }
        RouteKey key = RouteKey.ofTitle(title);
        return Optional.of(
                key.equals(RouteKey.APPLICATION)
                        ? SnapshotJson.JSON.convertValue(node.get("snapshot"), Block.OfApplication.class)
                        : new Block.OfRoute(key, SnapshotJson.JSON.convertValue(node.get("snapshot"), Route.class)));
    }
}
