package dev.dispatchkit.suite.core.report;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.check.rule.Readings;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.check.rule.Step;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A rule with its source, its requests and what each must get. */
public final class Explanation {
    private static final int MAX_CASES = 40;

    private Explanation() {}

    /** Explains the cases of one rule. */
    public static String of(List<Case> cases) {
        Rule rule = cases.get(0).rule();
        List<String> lines = new ArrayList<>(List.of(rule.id() + "   (" + rule.level() + ")", "  " + rule.statement()));
        for (Grounds ground : Grounds.of(cases)) {
            lines.add("  source    " + ground.rule().source().title() + ground.reach());
            lines.add("            " + ground.rule().source().url());
        }
        for (Case one : cases.subList(0, Math.min(cases.size(), MAX_CASES))) {
            lines.addAll(List.of("", one.id()));
            if (!one.needs().isEmpty()) {
                lines.add("  needs     "
                        + one.needs().stream().map(Feature::toString).collect(joining(", ")));
            }
            switch (one.timing()) {
                case ACROSS_SHUTDOWN ->
                    lines.add("  when      in flight as the server is told to stop (needs --start)");
                case DURING_SHUTDOWN ->
                    lines.add("  when      while the server stops; a refused connection passes too (needs --start)");
                case ANY_TIME ->
                    lines.addAll(one.steps().size() > 1 ? List.of("  when      all at the same time") : List.of());
            }
            one.control().ifPresent(control -> lines.add("  given     " + control + " passes"));
            one.setUp().ifPresent(step -> step("  first     ", step, lines));
            one.steps().forEach(step -> step("  request   ", step, lines));
            Catalog.readings(one.id()).ifPresent(readings -> others(readings, lines));
        }
        if (cases.size() > MAX_CASES) {
            lines.addAll(List.of(
                    "",
                    "and " + Text.count(cases.size() - MAX_CASES, "more case")
                            + "; `dispatchkit list --cases` names them"));
        }
        return lines.stream().map(line -> Text.visible(line) + "\n").collect(joining());
    }

    /** For each case of a run: its outcome, which of the four things has decided that, and why. */
    public static String ofOutcomes(List<CaseResult> results) {
        List<String> lines = new ArrayList<>();
        for (CaseResult result : results) {
            lines.addAll(List.of(result.id(), "  outcome   " + result.outcome(), "  by        " + result.ground()));
            result.mismatches()
                    .forEach(mismatch -> lines.addAll(
                            List.of("  expected  " + mismatch.expected(), "  actual    " + mismatch.actual())));
            Optional.of(result.note())
                    .filter(note -> !note.isEmpty())
                    .ifPresent(note -> lines.add("  reason    " + note));
            result.cause().ifPresent(cause -> lines.add("  cause     " + cause.what()));
        }
        return lines.stream().map(line -> Text.visible(line) + "\n").collect(joining());
    }

    /** Whom the case binds, and what each authority asks that differs from the first. */
    private static void others(Readings readings, List<String> lines) {
        lines.add("  binds     "
                + Profile.ALL.stream()
                        .filter(profile -> readings.under(profile).isPresent())
                        .map(Profile::name)
                        .collect(joining(", ")));
        for (Case other : readings.byAuthority().values()) {
            if (!expected(other).equals(expected(readings.first()))) {
                lines.add("  but       " + expected(other) + " (" + Grounds.names(readings.boundBy(other)) + ")");
            }
        }
    }

    private static String expected(Case one) {
        return one.steps().stream().map(step -> step.expected().toString()).collect(joining("; "));
    }

    private static void step(String label, Step step, List<String> lines) {
        Request request = step.request();
        lines.add(label + request.method() + " " + request.target());
        request.headers().lines().forEach(line -> lines.add("            " + line));
        if (!request.body().isEmpty()) {
            lines.add("  body      " + Text.clip(request.body(), 200));
        }
        lines.add("  expected  " + step.expected());
        for (Step.Tolerance tolerance : step.tolerances()) {
            String profiles = String.join(", ", tolerance.profiles());
            lines.add("  tolerated " + tolerance.answer() + " (" + profiles + "): "
                    + tolerance.deviation().description());
        }
    }
}
