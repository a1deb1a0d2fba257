package dev.dispatchkit.suite.core.report;

import static dev.dispatchkit.suite.core.report.MarkdownReport.code;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The part of {@code summary.md} that reads as a changelog of the API. A red finding is a list item that holds nothing
 * but its sentence in a code span. Pipelines rely on that to turn it into an annotation.
 */
final class MarkdownChangelog {
    private static final int MAX_COMPATIBLE = 50;
    private static final int MAX_OTHERS = 20;
    private static final int MAX_LENGTH = 2000;

    private final Run run;
    private final Changelog changes;
    private final List<String> parts = new ArrayList<>();

    private MarkdownChangelog(Run run, Changelog changes) {
        this.run = run;
        this.changes = changes;
    }

    /** The paragraphs for these red findings on routes, and for the green changes and the known defects. */
    static List<String> of(Run run, Changelog changes, List<Finding> red) {
        MarkdownChangelog page = new MarkdownChangelog(run, changes);
        red.stream()
                .collect(groupingBy(
                        finding -> changes.headingOf(finding).orElse("Findings"),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((heading, findings) ->
                        page.section(heading, findings.stream().map(page::item).toList(), findings.size()));
        page.green();
        return page.parts;
    }

    private String item(Finding finding) {
        List<List<CaseResult>> effects = RouteLines.effects(finding.alike());
        return sentence(effects.get(0))
                + RouteLines.details(effects, changes::opens).stream()
                        .map(detail -> "\n  - " + code(Text.clip(detail, MAX_LENGTH)))
                        .collect(joining());
    }

    private static String sentence(List<CaseResult> effect) {
        return code(Text.clip(RouteLines.sentence(effect), MAX_LENGTH));
    }

    private void green() {
        section(
                "Compatible changes",
                changes.compatible().stream()
                        .flatMap(finding -> RouteLines.effects(finding.alike()).stream())
                        .sorted(Comparator.comparing(changes::label))
                        .map(effect -> changes.label(effect) + ": " + sentence(effect) + RouteLines.routeCount(effect))
                        .toList(),
                MAX_COMPATIBLE);
        section(
                "Warnings",
                Finding.warnings(run).stream()
                        .filter(finding -> RouteLines.isOne(finding.simplest()) && !changes.isCompatible(finding))
                        .map(finding -> "Warning: " + item(finding))
                        .toList(),
                MAX_OTHERS);
        section(
                "Defects that the application had before",
                Finding.knownDefects(run).stream()
                        .map(defect -> "Known: " + code(defect.defect()) + "\n  - Remedy: " + code(defect.remedy()))
                        .toList(),
                MAX_OTHERS);
    }

    private void section(String heading, List<String> items, int most) {
        if (items.isEmpty()) {
            return;
        }
        parts.add("### " + heading);
        parts.add(items.stream().limit(most).map("- "::concat).collect(joining("\n")));
        if (items.size() > most) {
            parts.add("`report.html` has the other " + (items.size() - most) + ".");
        }
    }
}
