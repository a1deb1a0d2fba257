package dev.dispatchkit.suite.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.catalog.RouteRules;
import dev.dispatchkit.suite.io.Text;
import dev.dispatchkit.suite.result.CaseResult;
import dev.dispatchkit.suite.result.Outcome;
import dev.dispatchkit.suite.result.Run;
import dev.dispatchkit.suite.result.Verdict;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A run as plain lines: what went wrong, the counts, and the verdict last. */
public final class TerminalReport {
    private static final int MAX_ERROR_CAUSES = 10;
    private static final int MAX_CHANGES = 40;

    private final Run run;
    private final boolean verbose;
    private final boolean colour;
    private final StringBuilder out = new StringBuilder();

    private TerminalReport(Run run, boolean verbose, boolean colour) {
        this.run = run;
        this.verbose = verbose;
        this.colour = colour;
    }

    /** The report. A verbose one also lists every case, and shows the wire for those that did not pass. */
    public static String of(Run run, boolean verbose, boolean colour) {
        TerminalReport report = new TerminalReport(run, verbose, colour);
        report.heading();
        if (verbose) {
            report.everyCase();
        }
        report.findings();
        report.totals();
        return report.out.toString();
    }

    /** Only the counts and the verdict, for a place where the failures are shown already. */
    public static String brief(Run run) {
        TerminalReport report = new TerminalReport(run, false, false);
        report.heading();
        report.totals();
        return report.out.toString();
    }

    /** The routes as a table, with a blank line after it. */
    public static String routes(Run run) {
        return RouteLines.table(run.routes()).stream()
                        .map(line -> Text.visible(line) + "\n")
                        .collect(joining()) + "\n";
    }

    private void heading() {
        Run.Subject subject = run.subject();
        line("dispatchkit " + subject.command() + " " + subject.name()
                + (subject.shard().count() > 1 ? ", shard " + subject.shard() : ""));
        if (!subject.implementation().isEmpty()) {
            line(subject.implementation() + (subject.profile().isEmpty() ? "" : ", profile " + subject.profile()));
        }
        line("");
    }

    private void everyCase() {
        for (CaseResult result : run.cases()) {
            line(String.format("%-7s %s  %s", result.outcome(), result.id(), result.message())
                    .stripTrailing());
        }
        line("");
    }

    private void findings() {
        Map<Boolean, List<Finding>> warned = byKind(Outcome.WARNED);
        Map<Boolean, List<Finding>> failed = byKind(Outcome.FAILED);
        List<Finding> warnings = warned.getOrDefault(false, List.of());
        if (run.strict() || verbose) {
            warnings.forEach(this::inFull);
        } else if (!warnings.isEmpty()) {
            for (Finding warning : warnings) {
                CaseResult result = warning.simplest();
                painted(
                        33,
                        "WARNED  " + result.id()
                                + (warning.count() > 1 ? " and " + (warning.count() - 1) + " more" : ""));
                line("  " + result.message());
            }
            line("");
        }
        failed.getOrDefault(false, List.of()).forEach(this::inFull);
        Finding.of(run, Outcome.ERROR).stream().limit(MAX_ERROR_CAUSES).forEach(this::inFull);
        routes(Stream.of(failed, warned)
                .flatMap(kinds -> kinds.getOrDefault(true, List.of()).stream())
                .toList());
    }

    /** By whether they are about the application's own routes. */
    private Map<Boolean, List<Finding>> byKind(Outcome outcome) {
        return Finding.of(run, outcome).stream().collect(groupingBy(finding -> RouteLines.isOne(finding.simplest())));
    }

    private void routes(List<Finding> findings) {
        List<Finding> changes = findings.stream()
                .filter(finding -> finding.simplest().rule().equals(RouteRules.LOCK))
                .toList();
        changes.stream().limit(verbose ? Long.MAX_VALUE : MAX_CHANGES).forEach(this::described);
        if (!verbose && changes.size() > MAX_CHANGES) {
            line("        And " + Text.count(changes.size() - MAX_CHANGES, "more change") + "; --verbose shows all.");
        }
        RouteLines.remedy(run).ifPresent(remedy -> line("        " + remedy));
        findings.subList(changes.size(), findings.size()).forEach(this::described);
        if (!findings.isEmpty()) {
            line("");
        }
    }

    private void described(Finding finding) {
        List<String> lines = finding.describe(run.subject()).lines().toList();
        painted(finding.simplest().outcome() == Outcome.WARNED ? 33 : 31, lines.get(0));
        lines.subList(1, lines.size()).forEach(this::line);
    }

    private void inFull(Finding finding) {
        described(finding);
        if (verbose) {
            finding.simplest()
                    .exchanges()
                    .forEach(exchange -> out.append(Wires.text(exchange).indent(4)));
        }
        line("");
    }

    private void totals() {
        for (List<String> row : Tally.table(run)) {
            line(String.format("%-14s", row.get(0))
                    + row.stream()
                            .skip(1)
                            .map(cell -> String.format("%8s", cell))
                            .collect(joining()));
        }
        line("");
        Tally.skipped(run).forEach(this::line);
        run.staleEntries().forEach(entry -> painted(31, "STALE   " + entry));
        run.diagnoses().forEach(cause -> line("CAUSE   " + cause));
        line(Tally.sentence(run));
        painted(run.verdict() == Verdict.GREEN ? 32 : 31, run.conclusion());
    }

    private void line(String text) {
        out.append(Text.visible(text)).append('\n');
    }

    private void painted(int code, String text) {
        out.append(colour ? "\033[1;" + code + "m" + Text.visible(text) + "\033[0m" : Text.visible(text))
                .append('\n');
    }
}
