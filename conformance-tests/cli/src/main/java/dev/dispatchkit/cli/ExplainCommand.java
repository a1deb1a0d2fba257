package dev.dispatchkit.cli;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.report.Explanation;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "explain",
        description = "Shows a rule with its source, its requests and what each must get.",
        footer = {"  dispatchkit explain conditional/tag-outranks-date"})
final class ExplainCommand extends Subcommand {
    @Parameters(paramLabel = "ID", description = "The id of a rule or of one case.")
    String id = "";

    @Override
    public Integer call() {
        out().print(Rules.matching(List.of(id)).stream().map(Explanation::of).collect(joining("\n")));
        return 0;
    }
}
