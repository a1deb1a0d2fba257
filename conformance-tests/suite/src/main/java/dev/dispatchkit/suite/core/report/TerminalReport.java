package dev.dispatchkit.suite.core.report;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A run as plain lines that fit a screen: changes and causes first, the counts, and the verdict last. A verbose one leaves out nothing. */
public final class TerminalReport {
    private static final int SCREEN = 60;
    private static final int MAX_WARNINGS = 10;
    private static final int MAX_BASELINE_LINES = 8;

    /** For the warnings and notices of a gate, so that a green one takes eight lines at most. */
    private static final int REMARKS = 3;

    /** Kept for findings in brief, once there is no room for the next in full. */
    private static final int BRIEF_ROOM = 8;

    private final Run run;
    private final boolean verbose;
    private final Changelog changes;

    private TerminalReport(Run run, boolean verbose) {
        this.run = run;
        this.verbose = verbose;
        changes = new Changelog(run);
    }

    public static String of(Run run, boolean verbose, boolean colour) {
        return new TerminalReport(run, verbose)
                .lines().stream()
                        .map(Text::visible)
                        .map(line -> (colour ? painted(line) : line) + "\n")
                        .collect(joining());
    }

    /** The verdict and its reason, which is also the report's last line. */
    public static String conclusion(Run run) {
        return Text.visible(Tally.conclusion(run));
    }

    /** The routes as a table, with a blank line after it. */
    public static String routes(Run run) {
        return RouteTable.lines(run.routes()).stream()
                        .map(line -> Text.visible(line) + "\n")
                        .collect(joining()) + "\n";
    }

    /** For the person whose build it is: nothing of what only the framework's authors could fix. */
    private List<String> ofApplication() {
        List<String> lines =
                new ArrayList<>(List.of(Stream.of(title(), run.subject().implementation())
                        .filter(part -> !part.isEmpty())
                        .collect(joining(": "))));
        List<Finding> red = Finding.red(run);
        List<String> end = new ArrayList<>();
        changes.compatibleInOneLine().ifPresent(end::add);
        changes.remedy().ifPresent(end::add);
        if (!red.isEmpty()) {
            end.addAll(List.of("To repeat this run:  " + Shell.repeat(run.subject()), ""));
        }
        end.addAll(summary());
        if (!red.isEmpty()) {
            lines.add("");
        }
        lines.addAll(diagnoses());
        lines.addAll(findings(red, Math.max(BRIEF_ROOM, SCREEN - lines.size() - end.size())));
        lines.addAll(run.subject().writesLock() ? defects() : List.of());
        lines.addAll(end);
        return lines;
    }

    /** What was judged, the remarks, and the verdict. */
    private List<String> summary() {
        List<String> lines = new ArrayList<>();
        Tally.choices(run).ifPresent(lines::add);
        lines.add(Tally.asked(run));
        Tally.knownBugs(run).ifPresent(lines::add);
        List<String> remarks = Stream.concat(
                        Finding.warnings(run).stream()
                                .filter(warning -> !warning.simplest().isOfStack() && !changes.isCompatible(warning))
                                .map(Finding::inBrief),
                        run.notices().stream().map("NOTICE  "::concat))
                .toList();
        int room = run.subject().command().equals("gate") ? REMARKS + 3 - lines.size() : MAX_WARNINGS;
        if (!run.subject().writesLock()) {
            Tally.knownDefects(run).ifPresent(lines::add);
        }
        lines.addAll(remarks.size() <= room ? remarks : remarks.subList(0, room - 1));
        if (remarks.size() > room) {
            lines.add("        And " + Text.count(remarks.size() - room + 1, "more remark") + "; --verbose shows all.");
        }
        lines.addAll(labelled("STALE   ", run.staleEntries()));
        lines.add(Tally.conclusion(run));
        return lines;
    }

    /** The defects that the command {@code lock} has recorded. */
    private List<String> defects() {
        List<Finding> defects = Finding.knownDefects(run);
        if (defects.isEmpty()) {
            return List.of();
        }
        List<String> lines = new ArrayList<>(List.of(
                "",
                "The lock records " + Text.count(defects.size(), "defect")
                        + " that the application already has. The gate fails only for a new one."));
        for (Finding defect : defects) {
            lines.add("KNOWN   " + defect.defect());
            lines.add("        Remedy: " + defect.remedy());
        }
        lines.add("");
        return lines;
    }

    private String title() {
        Run.Subject subject = run.subject();
        return "dispatchkit " + subject.command() + " " + subject.name()
                + (subject.shard().count() > 1 ? ", shard " + subject.shard() : "");
    }

    private List<String> diagnoses() {
        return run.diagnoses().stream()
                .flatMap(cause -> ("CAUSE   " + cause).lines())
                .toList();
    }

    private List<String> lines() {
        if (run.subject().isOfApplication() && !verbose) {
            return ofApplication();
        }
        List<String> lines = heading();
        if (verbose) {
            run.cases()
                    .forEach(result ->
                            lines.add(String.format("%-7s %s  %s", result.outcome(), result.id(), result.message())
                                    .stripTrailing()));
            lines.add("");
        }
        List<Finding> red = Finding.red(run);
        List<String> end = warnings(red.isEmpty() ? MAX_WARNINGS : MAX_WARNINGS / 2);
        end.addAll(totals());
        lines.addAll(findings(red, verbose ? Integer.MAX_VALUE : SCREEN - lines.size() - end.size()));
        changes.remedy().ifPresent(lines::add);
        lines.addAll(defects());
        lines.addAll(end);
        return lines;
    }

    private List<String> heading() {
        Run.Subject subject = run.subject();
        List<String> lines = new ArrayList<>(List.of(title()));
        if (!subject.implementation().isEmpty()) {
            lines.add(subject.implementation() + (subject.profile().isEmpty() ? "" : ", profile " + subject.profile()));
        }
        Tally.choices(run).ifPresent(lines::add);
        lines.add("");
        lines.addAll(diagnoses());
        return lines;
    }

    private List<String> findings(List<Finding> red, int room) {
        List<String> lines = new ArrayList<>();
        int left = room - 3;
        int shown = 0;
        Optional<String> heading = Optional.empty();
        for (Finding finding : red) {
            List<String> full = inFull(finding);
            int reserve = Math.min(BRIEF_ROOM, red.size() - shown - 1);
            if (lines.size() + full.size() + reserve > left && lines.size() >= left) {
                break;
            }
            if (!changes.headingOf(finding).equals(heading)) {
                heading = changes.headingOf(finding);
                endParagraph(lines);
                heading.ifPresent(text -> lines.add(text + ":"));
            }
            lines.addAll(lines.size() + full.size() + reserve <= left ? full : List.of(finding.inBrief()));
            shown++;
        }
        if (shown < red.size()) {
            lines.add("        And " + Text.count(red.size() - shown, "more finding") + "; --verbose shows all.");
        }
        endParagraph(lines);
        return lines;
    }

    private static void endParagraph(List<String> lines) {
        if (!lines.isEmpty() && !lines.get(lines.size() - 1).isEmpty()) {
            lines.add("");
        }
    }

    private List<String> inFull(Finding finding) {
        String text = run.subject().isOfApplication() && !verbose
                ? finding.describeWithoutCommand(run.subject(), changes)
                : finding.describe(run.subject());
        List<String> lines = new ArrayList<>(text.lines().toList());
        if (!RouteLines.isOne(finding.simplest())) {
            if (verbose) {
                finding.simplest()
                        .exchanges()
                        .forEach(exchange -> lines.addAll(
                                Wires.text(exchange).indent(4).lines().toList()));
            }
            lines.add("");
        }
        return lines;
    }

    /** One line for each reason. */
    private List<String> warnings(int most) {
        List<Finding> warnings = Finding.warnings(run);
        List<String> lines = new ArrayList<>();
        warnings.stream()
                .limit(verbose ? Long.MAX_VALUE : most)
                .forEach(warning -> lines.addAll(verbose ? inFull(warning) : List.of(warning.inBrief())));
        if (!verbose && warnings.size() > most) {
            lines.add("        And " + Text.count(warnings.size() - most, "more warning") + "; --verbose shows all.");
        }
        if (!lines.isEmpty() && !verbose) {
            lines.add("");
        }
        return lines;
    }

    private List<String> totals() {
        List<String> lines = new ArrayList<>();
        if (verbose) {
            Tally.table(run)
                    .forEach(row -> lines.add(String.format("%-14s", row.get(0))
                            + row.stream()
                                    .skip(1)
                                    .map(cell -> String.format("%8s", cell))
                                    .collect(joining())));
            lines.add("");
        } else {
            lines.add(Tally.judged(run));
        }
        lines.addAll(Tally.skipped(run, verbose ? Integer.MAX_VALUE : 3));
        lines.addAll(labelled("NOTICE  ", run.notices()));
        lines.addAll(labelled("STALE   ", run.staleEntries()));
        lines.add(Tally.sentence(run));
        lines.add(Tally.conclusion(run));
        return lines;
    }

    private List<String> labelled(String label, List<String> entries) {
        int most = verbose ? entries.size() : MAX_BASELINE_LINES;
        List<String> lines = new ArrayList<>(entries.subList(0, Math.min(most, entries.size())));
        if (entries.size() > most) {
            lines.add("and " + (entries.size() - most) + " more; --write-baseline drops them all");
        }
        return lines.stream().map(label::concat).toList();
    }

    private static String painted(String line) {
        int colour = line.startsWith("GREEN")
                ? 32
                : line.matches("(WARNED|NOTICE) .*")
                        ? 33
                        : line.matches("(FAILED|ERROR|CAUSE|STALE) .*|(RED|NO VERDICT)\\b.*") ? 31 : 0;
        return colour == 0 ? line : "\033[1;" + colour + "m" + line + "\033[0m";
    }
}
