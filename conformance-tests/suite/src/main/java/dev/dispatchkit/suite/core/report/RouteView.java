package dev.dispatchkit.suite.core.report;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.dispatchkit.suite.app.snapshot.Block;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Part;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.core.result.RouteMap;
import dev.dispatchkit.suite.core.text.Text;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The table of routes in {@code report.html}. Routes that changed come first. {@link BeforeAndAfter} shows how they changed. */
final class RouteView {
    private final List<RouteMap.Row> rows;
    private final List<Caller> callers;

    /** The lines that most routes have. They stand once, in a row of their own, to keep the page small. */
    private final BlockText usual;

    RouteView(RouteMap routes) {
        List<BlockText> texts =
                routes.rows().stream().map(row -> BlockText.of(row.latest())).toList();
        rows = routes.rows().stream()
                .filter(row -> row.changed() || !isBlank(row.latest()))
                .sorted(Comparator.comparing(row -> !row.changed()))
                .toList();
        callers = routes.rows().stream()
                .flatMap(row -> Stream.concat(row.now().stream(), row.before().stream()))
                .flatMap(block -> block.route().callers().answers().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        usual = usual(texts, callers);
    }

    private static boolean isBlank(Block block) {
        if (block.key().isRoute()) {
            return false;
        }
        BlockText text = BlockText.of(block);
        return text.handler().isEmpty() && text.lines().isEmpty();
    }

    private static BlockText usual(List<BlockText> texts, List<Caller> callers) {
        Set<String> inColumns = new HashSet<>(List.of(Part.ACCESS.label(), Part.INTERCEPTORS.label()));
        callers.forEach(caller -> inColumns.add(Scenario.PLAIN.labelFor(caller)));
        Map<String, String> lines = new LinkedHashMap<>();
        texts.stream()
                .flatMap(text -> text.lines().entrySet().stream())
                .filter(line -> !inColumns.contains(line.getKey()))
                .collect(groupingBy(Function.identity(), LinkedHashMap::new, counting()))
                .forEach((line, count) -> {
                    if (count > Math.max(1, texts.size() / 2)) {
                        lines.put(line.getKey(), line.getValue());
                    }
                });
        return new BlockText("most routes", "", lines);
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    /** The heading of each caller's column. */
    List<String> callerLabels() {
        return callers.stream().map(caller -> Text.visible(caller.label())).toList();
    }

    /** The values for the template. Each row is made as it is written, so a large report is never in memory whole. */
    Iterable<Map<String, Object>> rows() {
        List<Map<String, Object>> last = usual.lines().isEmpty()
                ? List.of()
                : List.of(row(usual, "", cells(Optional.empty(), CallerTable.EMPTY), usualLines()));
        return () -> Stream.concat(rows.stream().map(this::row), last.stream()).iterator();
    }

    private List<Map<String, Object>> usualLines() {
        return usual.lines().entrySet().stream().map(RouteView::line).toList();
    }

    private Map<String, Object> row(RouteMap.Row row) {
        BlockText text = BlockText.of(row.latest());
        List<Map<String, Object>> lines = text.lines().entrySet().stream()
                .filter(line -> !line.getValue().equals(usual.line(line.getKey())))
                .map(RouteView::line)
                .toList();
        Optional<CallerTable> earlier =
                row.now().isPresent() ? row.before().map(block -> block.route().callers()) : Optional.empty();
        return row(text, change(row), cells(earlier, row.latest().route().callers()), lines);
    }

    static String change(RouteMap.Row row) {
        if (!row.changed()) {
            return "";
        }
        if (row.now().isEmpty()) {
            return "gone";
        }
        return row.before().isEmpty() ? "new" : "changed";
    }

    private static Map<String, Object> row(
            BlockText text, String change, List<Map<String, Object>> cells, List<Map<String, Object>> lines) {
        String guards = text.line(Part.ACCESS.label()) + " " + text.line(Part.ANNOTATIONS.label());
        return Map.of(
                "cells", cells,
                "title", Text.visible(text.title()),
                "handler", Text.visible(text.handler()),
                "access", Text.visible(guards.strip()),
                "interceptors", Text.visible(text.line(Part.INTERCEPTORS.label())),
                "change", change,
                "facts", lines);
    }

    private static Map<String, Object> line(Map.Entry<String, String> line) {
        return Map.of("name", Text.visible(line.getKey()), "now", Text.visible(line.getValue()));
    }

    private List<Map<String, Object>> cells(Optional<CallerTable> before, CallerTable now) {
        return callers.stream()
                .map(caller -> cell(before.flatMap(table -> table.answerFor(caller)), now.answerFor(caller)))
                .toList();
    }

    private static Map<String, Object> cell(Optional<Observation> before, Optional<Observation> now) {
        boolean differs = before.isPresent()
                && now.map(RouteView::brief).filter(brief(before.get())::equals).isEmpty();
        return Map.of(
                "now",
                now.map(RouteView::brief).orElse(""),
                "before",
                differs ? brief(before.orElseThrow()) : "",
                "differs",
                differs,
                "through",
                now.filter(Observation::reachesHandler).isPresent());
    }

    private static String brief(Observation answer) {
        if (answer.reachesHandler()) {
            return answer.hasOutcomeOf(Observation.Reached.ALLOWED) ? "allowed" : "handler decides";
        }
        if (answer instanceof Observation.Answer sent) {
            return String.valueOf(sent.status());
        }
        return answer instanceof Observation.Diverted ? "another handler" : "unknown";
    }
}
