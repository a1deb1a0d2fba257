package dev.dispatchkit.suite.core.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.result.Verdict;
import dev.dispatchkit.suite.core.text.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Several servers side by side, rule by rule. */
public final class Matrix {
    private final Map<String, Run> runs;
    private final Map<String, Rule> rules = new LinkedHashMap<>();
    private final List<Map<String, List<CaseResult>>> columns;

    /** Takes each server's run under its name. */
    public Matrix(Map<String, Run> runs) {
        this.runs = runs;
        columns = runs.values().stream().map(Tally::byRule).toList();
        columns.forEach(column ->
                column.forEach((id, cases) -> rules.putIfAbsent(id, cases.get(0).rule())));
    }

    /** The worst of them all. */
    public Verdict verdict() {
        return runs.values().stream()
                .map(Run::verdict)
                .max(Comparator.comparingInt(Verdict::exitCode))
                .orElseThrow();
    }

    public String text() {
        List<List<String>> rows = totals().stream()
                .map(row -> row.stream().map(Text::visible).toList())
                .toList();
        int width = rows.stream().mapToInt(row -> row.get(0).length()).max().orElseThrow();
        return rows.stream()
                        .map(row -> String.format("%-" + width + "s%12s", row.get(0), row.get(1))
                                + row.stream()
                                        .skip(2)
                                        .map(cell -> String.format("%8s", cell))
                                        .collect(joining()) + "\n")
                        .collect(joining())
                + "\n" + conclusion() + "\n";
    }

    String markdown() {
        return "## dispatchkit: " + conclusion() + "\n\n" + MarkdownReport.table(totals()) + "\n";
    }

    void writeHtml(Writer out) throws IOException {
        List<List<String>> totals = totals();
        Pages.write(
                "matrix.html",
                Map.of(
                        "verdict", verdict().name().toLowerCase(Locale.ROOT),
                        "conclusion", conclusion(),
                        "columns", totals.get(0),
                        "servers",
                                totals.stream()
                                        .skip(1)
                                        .map(row -> Map.of(
                                                "name",
                                                Text.visible(row.get(0)),
                                                "about",
                                                Text.visible(Tally.subject(requireNonNull(runs.get(row.get(0))))),
                                                "cells",
                                                row.subList(1, row.size())))
                                        .toList(),
                        "rules", rules.values().stream().map(this::row).toList()),
                out);
    }

    private Map<String, Object> row(Rule rule) {
        List<Map<String, String>> cells = columns.stream()
                .map(column -> cell(column.getOrDefault(rule.id(), List.of())))
                .toList();
        return Map.of(
                "id",
                Text.visible(rule.id()),
                "statement",
                Text.visible(rule.statement()),
                "link",
                Pages.link(rule),
                "cells",
                cells,
                "differs",
                cells.stream().map(cell -> cell.get("outcome")).distinct().count() > 1);
    }

    private static Map<String, String> cell(List<CaseResult> cases) {
        if (cases.isEmpty()) {
            return Map.of("outcome", "absent", "detail", "not in this run");
        }
        Outcome worst = Tally.worst(cases);
        String message = Tally.telling(cases).message();
        return Map.of(
                "outcome",
                worst.toString(),
                "detail",
                Text.visible(Tally.brief(cases) + (message.isEmpty() ? "" : ". " + message)));
    }

    private List<List<String>> totals() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(
                        Stream.of("server", "verdict"),
                        Stream.of(Outcome.values()).map(Outcome::toString))
                .toList());
        runs.forEach((name, run) -> rows.add(Stream.concat(
                        Stream.of(name, run.verdict().label()),
                        Stream.of(Outcome.values()).map(outcome -> String.valueOf(run.count(outcome))))
                .toList()));
        return rows;
    }

    private String conclusion() {
        return verdict().label() + ": "
                + runs.values().stream()
                        .filter(run -> run.verdict() == Verdict.GREEN)
                        .count() + " of " + runs.size() + " servers are green";
    }
}
