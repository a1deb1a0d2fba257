package dev.dispatchkit.cli;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.report.Explanation;
import dev.dispatchkit.suite.core.report.JsonReport;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.run.Selection;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "explain",
        description = "Shows a rule with its source, the requests that it sends and the responses that it expects.",
        footer = {
            "  dispatchkit explain conditional/tag-outranks-date",
            "  dispatchkit explain resources/if-range --report reports"
        })
final class ExplainCommand extends Subcommand {
    @Parameters(paramLabel = "ID", description = "The id of a rule or of one case.")
    String id = "";

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description =
                    "Explain the outcome of each case in an earlier run. Give that run's report.json or its folder.")
    @Nullable
    Path report;

    @Override
    public Integer call() {
        if (report != null) {
            out().print(Explanation.ofOutcomes(
                    Selection.of(JsonReport.read(report).cases(), CaseResult::id, List.of(new Glob(id)))));
            return 0;
        }
        out().print(Rules.matching(List.of(id)).stream().map(Explanation::of).collect(joining("\n")));
        return 0;
    }
}
