package dev.dispatchkit.cli;

import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.core.report.MarkdownReport;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "list",
        description = "Lists the rules of the conformance suite and the probe.",
        footer = {"  dispatchkit list --only interceptors"})
final class ListCommand extends Subcommand {
    @Option(
            names = "--only",
            paramLabel = "GLOB",
            description = "List only the rules that match this topic, rule id, case id or glob.")
    List<String> only = new ArrayList<>();

    @Option(names = "--cases", description = "List the id of each case.")
    boolean cases;

    @Option(names = "--markdown", description = "Print the rule reference.")
    boolean markdown;

    @Override
    public Integer call() {
        Collection<List<Case>> rules = Rules.matching(only);
        if (markdown) {
            out().print(MarkdownReport.reference(rules));
            return 0;
        }
        if (cases) {
            rules.stream().flatMap(List::stream).map(Case::id).forEach(out()::println);
            return 0;
        }
        for (List<Case> ofRule : rules) {
            Rule rule = ofRule.get(0).rule();
            out().printf("%-48s %-6s %s%n", rule.id(), rule.level(), rule.statement());
        }
        out().printf(
                        "%n%s, %s%n",
                        Text.count(rules.size(), "rule"),
                        Text.count(rules.stream().mapToInt(List::size).sum(), "case"));
        return 0;
    }
}
