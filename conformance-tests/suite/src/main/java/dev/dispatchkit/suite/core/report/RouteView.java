package dev.dispatchkit.suite.core.report;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.core.io.Text;
import dev.dispatchkit.suite.core.result.RouteMap;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** The routes for {@code report.html}: those that changed first, each as before beside after. */
final class RouteView {
    private RouteView() {}

    static List<RouteMap.Row> rows(RouteMap routes) {
        return routes.rows().stream()
                .filter(row -> row.changed()
                        || !row.entry().facts().isEmpty()
                        || !row.entry().handler().isEmpty())
                .sorted(Comparator.comparing(row -> !row.changed()))
                .toList();
    }

    /** The lines that most routes have. They stand once, in a row of their own, to keep the page small. */
    static RouteEntry usual(RouteMap routes) {
        Map<Fact, Value> usual = new HashMap<>();
        routes.rows().stream()
                .flatMap(row -> row.entry().facts().entrySet().stream())
                .filter(fact -> !List.of(Fact.ACCESS, Fact.INTERCEPTORS).contains(fact.getKey())
                        && fact.getKey().kind() != Fact.Kind.PLAIN)
                .collect(groupingBy(fact -> fact, counting()))
                .forEach((fact, count) -> {
                    if (count > Math.max(1, routes.rows().size() / 2)) {
                        usual.put(fact.getKey(), fact.getValue());
                    }
                });
        return new RouteEntry(Title.parse("most routes"), Value.none(), usual);
    }

    /** Each that has a line on some route, now or in the lock. */
    static List<Caller> callers(RouteMap routes) {
        return routes.rows().stream()
                .flatMap(row -> Stream.concat(row.now().stream(), row.before().stream()))
                .flatMap(entry -> entry.callers().lines().keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    private static Map<String, Object> cell(Optional<Value> before, Value now) {
        boolean differs = before.filter(was -> !was.isLike(now)).isPresent();
        return Map.of(
                "now",
                brief(now),
                "before",
                differs ? brief(before.orElseThrow()) : "",
                "differs",
                differs,
                "through",
                now instanceof Answer answer && answer.reaches());
    }

    private static String brief(Value value) {
        if (!(value instanceof Answer answer)) {
            return value.isNone() ? "" : "unknown";
        }
        return switch (answer.end()) {
            case REACHED -> "through";
            case UNDECIDED -> "to its checks";
            case ELSEWHERE -> "elsewhere";
            case ANSWERED -> String.valueOf(answer.status());
        };
    }

    static Map<String, Object> of(RouteMap.Row row, RouteEntry usual, List<Caller> callers) {
        RouteEntry entry = row.entry();
        Set<Fact> facts = new TreeSet<>();
        Stream.concat(row.now().stream(), row.before().stream())
                .forEach(side -> facts.addAll(side.facts().keySet()));
        facts.removeIf(fact -> !entry.equals(usual)
                && Stream.concat(row.now().stream(), row.before().stream())
                        .allMatch(side -> side.fact(fact).isLike(usual.fact(fact))));
        Map<String, Function<RouteEntry, String>> lines = new LinkedHashMap<>();
        if (row.changed()) {
            lines.put("route", side -> side.title().toString());
            lines.put("handler", RouteEntry::handler);
        }
        facts.forEach(fact -> lines.put(fact.toString(), side -> side.words(fact)));
        Optional<CallerTable> earlier =
                row.before().filter(any -> row.now().isPresent()).map(RouteEntry::callers);
        CallerTable table = entry.callers();
        return Map.of(
                "cells",
                callers.stream()
                        .map(caller -> cell(earlier.map(was -> was.get(caller)), table.get(caller)))
                        .toList(),
                "title",
                Text.visible(entry.title().toString()),
                "handler",
                Text.visible(entry.handler()),
                "access",
                Text.visible((entry.words(Fact.ACCESS) + " " + entry.words(Fact.ANNOTATIONS)).strip()),
                "interceptors",
                Text.visible(entry.words(Fact.INTERCEPTORS)),
                "change",
                !row.changed()
                        ? ""
                        : row.now().isEmpty() ? "gone" : row.before().isEmpty() ? "new" : "changed",
                "facts",
                lines.entrySet().stream()
                        .map(line -> {
                            String before = row.before().map(line.getValue()).orElse("");
                            String now = row.now().map(line.getValue()).orElse("");
                            return Map.of(
                                    "name",
                                    Text.visible(line.getKey()),
                                    "before",
                                    Text.visible(before),
                                    "now",
                                    Text.visible(now),
                                    "differs",
                                    row.changed() && !before.equals(now));
                        })
                        .toList());
    }
}
