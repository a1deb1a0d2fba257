package dev.dispatchkit.suite.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.http.Exchange;
import dev.dispatchkit.suite.io.Text;
import dev.dispatchkit.suite.result.CaseResult;
import dev.dispatchkit.suite.result.Outcome;
import dev.dispatchkit.suite.result.Run;
import dev.dispatchkit.suite.rule.Mismatch;
import dev.dispatchkit.suite.rule.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** The cases of one rule that ended alike, told through the simplest of them. */
public record Finding(CaseResult simplest, List<CaseResult> alike) {
    private static final Comparator<CaseResult> BY_SIZE = Comparator.comparingInt(result -> result.exchanges().stream()
            .mapToInt(exchange -> 100 * exchange.headers().lines().size()
                    + exchange.url().length()
                    + exchange.body().length())
            .sum());

    public Finding(CaseResult only) {
        this(only, List.of(only));
    }

    int count() {
        return alike.size();
    }

    /** Errors are gathered by cause, since one cause tends to strike many rules; the rest by rule. */
    static List<Finding> of(Run run, Outcome outcome) {
        return run.cases().stream()
                .filter(result -> result.outcome() == outcome)
                .collect(groupingBy(
                        result -> RouteLines.isOne(result)
                                ? RouteLines.likeness(result)
                                : outcome.isJudged() ? result.rule().id() : result.note(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(alike -> new Finding(simplest(alike), alike))
                .toList();
    }

    /** The requirement, the mismatches, and how to see them again. */
    public String describe(Run.Subject subject) {
        if (RouteLines.isOne(simplest)) {
            return RouteLines.describe(alike, subject);
        }
        Rule rule = simplest.rule();
        List<String> lines = new ArrayList<>();
        lines.add(String.format(
                "%-7s %s   (%s; %s)",
                simplest.outcome().name(),
                simplest.id(),
                rule.level(),
                rule.source().title()));
        lines.add("  " + rule.statement());
        for (Mismatch mismatch : simplest.mismatches()) {
            lines.add("  expected  " + mismatch.expected());
            lines.add("  actual    " + mismatch.actual());
        }
        if (!simplest.note().isEmpty()) {
            lines.add((simplest.outcome().isJudged() ? "  note      " : "  cause     ") + simplest.note());
        }
        if (count() > 1) {
            lines.add("  also      " + Text.count(count() - 1, "more case")
                    + (simplest.outcome().isJudged() ? " of this rule" : " with this cause"));
        }
        String label = "  again     ";
        for (Exchange exchange : simplest.exchanges()) {
            lines.add(label + Shell.curl(exchange));
            label = " ".repeat(label.length());
        }
        lines.add(label + Shell.rerun(subject, simplest.id()));
        return lines.stream().map(Text::visible).collect(joining("\n"));
    }

    static CaseResult simplest(List<CaseResult> alike) {
        return Collections.min(alike, BY_SIZE);
    }
}
