package dev.dispatchkit.suite.core.report;

import dev.dispatchkit.suite.app.snapshot.Block;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Phrases;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.core.result.RouteMap;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The changed routes in {@code report.html}: for each, the lines that differ, side by side. */
final class BeforeAndAfter {
    /** A change to every route of a large application would otherwise make a page that no browser opens. */
    static final int MAX_ROUTES = 300;

    private BeforeAndAfter() {}

    /** The values for the template, in the order of the run's cases, which has the most severe change first. */
    static List<Map<String, Object>> of(Run run) {
        Map<String, String> routeByCase = new HashMap<>();
        run.routes().changes().forEach(change -> routeByCase.put(change.caseId(), change.route()));
        Map<String, Integer> rank = new HashMap<>();
        run.cases().forEach(result -> rank.putIfAbsent(routeByCase.getOrDefault(result.id(), ""), rank.size()));
        return run.routes().rows().stream()
                .filter(RouteMap.Row::changed)
                .sorted(Comparator.comparing(
                        row -> rank.getOrDefault(row.latest().key().title(), Integer.MAX_VALUE)))
                .limit(MAX_ROUTES)
                .map(BeforeAndAfter::route)
                .toList();
    }

    private static Map<String, Object> route(RouteMap.Row row) {
        Map<String, String> before = lines(row.before(), row.now());
        Map<String, String> after = lines(row.now(), row.before());
        Set<String> labels = new LinkedHashSet<>(after.keySet());
        labels.addAll(before.keySet());
        List<Map<String, Object>> differences = new ArrayList<>();
        for (String label : labels) {
            String was = Text.visible(before.getOrDefault(label, ""));
            String is = Text.visible(after.getOrDefault(label, ""));
            if (!was.equals(is)) {
                differences.add(
                        Map.of("name", Text.visible(label), "before", pieces(was, is), "after", pieces(is, was)));
            }
        }
        return Map.of(
                "title",
                Text.visible(row.latest().key().title()),
                "change",
                RouteView.change(row),
                "open",
                row.before().isPresent() && row.now().isPresent(),
                "differences",
                differences);
    }

    private static Map<String, String> lines(Optional<Block> side, Optional<Block> other) {
        Map<String, String> lines = new LinkedHashMap<>();
        side.ifPresent(block -> {
            BlockText text = BlockText.of(block);
            lines.put("route", text.title());
            lines.put("handler", text.handler());
            // A caller has no line where it fares like another, so both sides first get one for each caller of either.
            Route route = block.route();
            Route counterpart = other.map(Block::route).orElse(route);
            addCallers(Scenario.PLAIN, route.callers(), counterpart.callers(), lines);
            route.callersByVariant()
                    .scenariosWith(counterpart.callersByVariant())
                    .forEach(variant ->
                            addCallers(variant, route.callersFor(variant), counterpart.callersFor(variant), lines));
            lines.putAll(text.lines());
            if (block instanceof Block.OfApplication whole) {
                lines.putAll(whole.application().stack());
            }
        });
        return lines;
    }

    private static void addCallers(Scenario scenario, CallerTable table, CallerTable other, Map<String, String> lines) {
        table.callersWith(other)
                .forEach(caller -> table.answerFor(caller)
                        .ifPresent(answer -> lines.put(scenario.labelFor(caller), Phrases.of(answer))));
        table.behind()
                .ifPresent(next -> addCallers(
                        scenario.past(next.obstacle()),
                        next.callers(),
                        other.behind().orElse(next).callers(),
                        lines));
    }

    private static List<Map<String, Object>> pieces(String text, String other) {
        return WordDiff.of(text, other).stream()
                .map(piece -> Map.<String, Object>of("text", piece.text(), "marked", piece.differs()))
                .toList();
    }
}
