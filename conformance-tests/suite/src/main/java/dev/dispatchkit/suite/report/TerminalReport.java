package dev.dispatchkit.suite.report;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.io.Text;
import dev.dispatchkit.suite.result.CaseResult;
import dev.dispatchkit.suite.result.Outcome;
import dev.dispatchkit.suite.result.Run;
import dev.dispatchkit.suite.result.Verdict;
import java.util.List;

/** A run as plain lines: what went wrong, the counts, and the verdict last. */
public final class TerminalReport {
    private static final int MAX_ERROR_CAUSES = 10;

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

    private void heading() {
        Run.Subject subject = run.subject();
        line("dispatchkit " + subject.command() + " " + subject.url()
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
        List<Finding> warnings = Finding.of(run, Outcome.WARNED);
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
        Finding.of(run, Outcome.FAILED).forEach(this::inFull);
        Finding.of(run, Outcome.ERROR).stream().limit(MAX_ERROR_CAUSES).forEach(this::inFull);
    }

    private void inFull(Finding finding) {
        String[] parts = finding.describe(run.subject()).split("\n", 2);
        painted(finding.simplest().outcome() == Outcome.WARNED ? 33 : 31, parts[0]);
        out.append(parts[1]).append('\n');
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
