package dev.dispatchkit.suite.core.report;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Cause;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.RouteMap;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.text.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code report.html}: the verdict, the topics, and then every rule with its cases, the worst first. */
final class HtmlReport {
    private static final int MAX_CAUSES = 50;

    /** Of a rule's cases that are not red, so many are shown. {@code report.json} has them all. */
    private static final int SHOWN_GREEN = 1;

    private static final int SHOWN_RED = 10;

    private HtmlReport() {}

    static void write(Run run, Writer out) throws IOException {
        List<List<String>> table = Tally.table(run);
        List<List<CaseResult>> rules = Tally.byRule(run).values().stream()
                .sorted(Comparator.comparing(Tally::worst, Tally.WORST_FIRST))
                .toList();
        Map<String, Object> values = new HashMap<>(Map.of(
                "verdict", run.verdict().name().toLowerCase(Locale.ROOT),
                "conclusion", Tally.conclusion(run),
                "subject", Text.visible(Tally.subject(run)),
                "counts", run.subject().isOfApplication() ? Tally.asked(run) : Tally.sentence(run),
                "notes",
                        Stream.of(run.diagnoses(), run.staleEntries(), run.notices())
                                .flatMap(List::stream)
                                .map(Text::visibleLines)
                                .toList(),
                "skipped", Text.visibleLines(String.join("\n", Tally.skipped(run))),
                "columns", table.get(0),
                "topics",
                        table.stream()
                                .skip(1)
                                .map(row -> topic(table.get(0), row))
                                .toList(),
                "outcomes",
                        Stream.of(Outcome.values())
                                .filter(outcome -> run.count(outcome) > 0)
                                .sorted(Tally.WORST_FIRST)
                                .map(outcome -> Map.of("name", outcome, "count", run.count(outcome)))
                                .toList()));
        RouteView routes = new RouteView(run.routes());
        List<String> callers = routes.callerLabels();
        values.put("hasRoutes", !routes.isEmpty());
        values.put("callers", callers);
        values.put("hasCallers", !callers.isEmpty());
        values.put("routeColumns", 3 + Math.max(1, callers.size()));
        values.put("routes", routes.rows());
        List<Finding> warnings = Finding.warnings(run);
        Changelog changes = new Changelog(run);
        values.put("sections", sections(run, changes));
        values.put("changed", BeforeAndAfter.of(run));
        long changed =
                run.routes().rows().stream().filter(RouteMap.Row::changed).count();
        values.put(
                "notShown",
                changed > BeforeAndAfter.MAX_ROUTES
                        ? Text.count(changed - BeforeAndAfter.MAX_ROUTES, "more route")
                        : "");
        values.put(
                "repeat",
                run.subject().isOfApplication() && !Finding.red(run).isEmpty()
                        ? Text.visible(Shell.repeat(run.subject()))
                        : "");
        values.put(
                "defects",
                Finding.knownDefects(run).stream()
                        .map(defect ->
                                Map.of("what", Text.visible(defect.defect()), "remedy", Text.visible(defect.remedy())))
                        .toList());
        values.put("choices", Text.visible(Tally.choices(run).orElse("")));
        values.put("causes", causes(Finding.red(run), run));
        values.put(
                "warnings",
                causes(
                        warnings.stream()
                                .filter(warning -> !warning.simplest().isOfStack())
                                .toList(),
                        run));
        values.put(
                "stack",
                causes(
                        warnings.stream()
                                .filter(warning -> warning.simplest().isOfStack())
                                .toList(),
                        run));
        values.put("bugs", Text.visible(Tally.knownBugs(run).orElse("")));
        Map.of(
                        "hasChanged",
                        "changed",
                        "hasDefects",
                        "defects",
                        "hasCauses",
                        "causes",
                        "hasWarnings",
                        "warnings",
                        "hasStack",
                        "stack")
                .forEach((flag, list) -> values.put(flag, !List.of().equals(values.get(list))));
        values.put("remedy", Text.visible(changes.remedy().orElse("")));
        values.put("rules", lazily(rules, cases -> rule(run, cases)));
        Pages.write("report.html", values, out);
    }

    /** The findings on routes under their headings. The page has room for every effect of a cause. */
    private static List<Map<String, Object>> sections(Run run, Changelog changes) {
        Map<String, List<Map<String, Object>>> sections = new LinkedHashMap<>();
        BiConsumer<String, Finding> add = (heading, finding) -> {
            if (RouteLines.isOne(finding.simplest())) {
                List<List<CaseResult>> effects = RouteLines.effects(finding.alike());
                boolean green = changes.isCompatible(finding) && !run.isRed(finding.simplest());
                sections.computeIfAbsent(heading, any -> new ArrayList<>())
                        .add(Map.of(
                                "outcome",
                                green ? Outcome.PASSED : finding.simplest().outcome(),
                                "tag",
                                green
                                        ? changes.label(effects.get(0)).toLowerCase(Locale.ROOT)
                                        : finding.simplest().outcome(),
                                "sentence",
                                Text.visible(RouteLines.sentence(effects.get(0))),
                                "details",
                                RouteLines.details(effects, effect -> true).stream()
                                        .map(Text::visible)
                                        .toList()));
            }
        };
        Finding.red(run)
                .forEach(finding -> add.accept(changes.headingOf(finding).orElse("Findings"), finding));
        Finding.warnings(run)
                .forEach(finding -> add.accept(
                        changes.isCompatible(finding) ? "Compatible changes" : "Warnings about routes", finding));
        return sections.entrySet().stream()
                .map(section -> Map.<String, Object>of("heading", section.getKey(), "sentences", section.getValue()))
                .toList();
    }

    private static List<Map<String, Object>> causes(List<Finding> findings, Run run) {
        Changelog changes = new Changelog(run);
        return findings.stream()
                .filter(finding -> !RouteLines.isOne(finding.simplest()))
                .limit(MAX_CAUSES)
                .map(finding -> {
                    CaseResult first = finding.simplest();
                    return Map.<String, Object>of(
                            "outcome", first.outcome(),
                            "what",
                                    Text.visible(first.cause()
                                            .map(Cause::what)
                                            .orElse(first.note().isEmpty() ? first.message() : first.note())),
                            "size", Text.count(finding.count(), "case"),
                            "remedy",
                                    Text.visible(
                                            first.cause().map(Cause::remedy).orElse("")),
                            "example",
                                    (run.subject().isOfApplication()
                                                    ? finding.describeWithoutCommand(run.subject(), changes)
                                                    : finding.describe(run.subject()))
                                            .replaceAll("(?m)^(CAUSE   |  remedy    ).*\n?", ""));
                })
                .toList();
    }

    private static Map<String, Object> topic(List<String> columns, List<String> row) {
        return Map.of(
                "name",
                Text.visible(row.get(0)),
                "cells",
                IntStream.range(1, row.size())
                        .mapToObj(i ->
                                Map.of("count", row.get(i), "kind", row.get(i).equals("0") ? "zero" : columns.get(i)))
                        .toList());
    }

    private static Map<String, Object> rule(Run run, List<CaseResult> cases) {
        CaseResult shown = Tally.telling(cases);
        Rule rule = shown.rule();
        boolean open = !RouteLines.isOne(shown)
                && (run.isRed(shown)
                        || (shown.outcome() == Outcome.ERROR
                                && !shown.exchanges().isEmpty()));
        Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
        List<CaseResult> ordered = cases.stream()
                .sorted(Comparator.comparing((CaseResult result) -> !result.equals(shown))
                        .thenComparing(CaseResult::outcome, Tally.WORST_FIRST))
                .filter(result -> counts.merge(result.outcome(), 1, Integer::sum)
                        <= (run.isRed(result) ? SHOWN_RED : SHOWN_GREEN))
                .toList();
        return Map.of(
                "id",
                Text.visible(rule.id()),
                "topic",
                Text.visible(rule.topic()),
                "outcome",
                shown.outcome(),
                "level",
                rule.level(),
                "statement",
                Text.visible(rule.statement()),
                "source",
                Text.visible(rule.source().title()),
                "link",
                Pages.link(rule),
                "size",
                Tally.brief(cases),
                "open",
                open,
                "cases",
                lazily(ordered, result -> one(run, result, ordered.size() == 1 || (open && result.equals(shown)))));
    }

    private static Map<String, Object> one(Run run, CaseResult result, boolean open) {
        List<TraceView> traces = result.outcome() == Outcome.PASSED ? List.of() : TraceView.of(result);
        return Map.of(
                "id",
                Text.visible(result.id()),
                "outcome",
                result.outcome(),
                "open",
                open,
                "note",
                Text.visible(result.note()),
                "mismatches",
                result.mismatches().stream()
                        .map(mismatch -> Map.of(
                                "expected",
                                Text.visible(mismatch.expected()),
                                "actual",
                                Text.visible(mismatch.actual())))
                        .toList(),
                "traces",
                traces.stream()
                        .map(trace -> Map.of(
                                "title",
                                trace.title(),
                                "rows",
                                trace.rows().stream()
                                        .map(row -> Map.of(
                                                "expected",
                                                row.expected(),
                                                "actual",
                                                row.actual(),
                                                "differs",
                                                row.differs()))
                                        .toList()))
                        .toList(),
                "wire",
                RouteLines.isOne(result)
                        ? ""
                        : Text.clip(
                                result.exchanges().stream().map(Wires::text).collect(joining("\n")),
                                result.outcome() == Outcome.PASSED ? 500 : Integer.MAX_VALUE),
                "again",
                String.join("\n", Shell.again(run.subject(), result)));
    }

    /** Each item is made as it is written, so that a large report is never in memory whole. */
    private static <T> Iterable<Map<String, Object>> lazily(List<T> items, Function<T, Map<String, Object>> view) {
        return () -> items.stream().map(view).iterator();
    }
}
