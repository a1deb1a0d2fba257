package dev.dispatchkit.cli;

import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.report.Diff;
import dev.dispatchkit.suite.core.report.JsonReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description =
                "Compares the reports of two runs and shows each response that changed, even if both runs passed. Exits with 1 if any response changed.",
        footer = {"  dispatchkit diff before/report.json after/report.json"})
final class DiffCommand extends Subcommand {
    @Parameters(arity = "2", paramLabel = "REPORT", description = "Two report.json files, or their folders.")
    List<Path> reports = new ArrayList<>();

    @Option(names = "--only", paramLabel = "GLOB", split = ",", description = "Compare only these cases.")
    List<String> only = new ArrayList<>();

    @Option(names = "--verbose", description = "Show every case that changed, instead of one example for each rule.")
    boolean verbose;

    @Override
    public Integer call() {
        if (reports.size() != 2) {
            throw new NoVerdictException("diff takes two reports.");
        }
        List<Glob> patterns = only.stream().map(Glob::new).toList();
        Diff diff = new Diff(
                JsonReport.read(reports.get(0)),
                JsonReport.read(reports.get(1)),
                id -> patterns.isEmpty() || patterns.stream().anyMatch(pattern -> pattern.matches(id)));
        out().print(diff.text(verbose));
        return diff.isEmpty() ? 0 : 1;
    }
}
