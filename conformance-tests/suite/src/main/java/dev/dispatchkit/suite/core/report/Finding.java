package dev.dispatchkit.suite.core.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.check.catalog.Remarks;
import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.check.rule.Aspect;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Cause;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The cases that ended alike, told through the simplest of them. */
public record Finding(CaseResult simplest, List<CaseResult> alike) {
    private static final int MAX_MISMATCHES = 2;
    private static final int MAX_NAMED_RULES = 3;
    private static final Comparator<CaseResult> BY_SIZE = Comparator.comparingInt(result -> result.exchanges().stream()
            .mapToInt(exchange -> 100 * exchange.headers().lines().size()
                    + exchange.url().length()
                    + exchange.body().length())
            .sum());

    public Finding(CaseResult only) {
        this(only, List.of(only));
    }

    public int count() {
        return alike.size();
    }

    /** Changes of routes first, then those with a cause, and the rest in the order of the run. A warning that has a failure's cause counts with that. */
    static List<Finding> of(Run run, Outcome outcome) {
        Set<Cause> red = run.cases().stream()
                .filter(result -> result.outcome() == Outcome.FAILED)
                .flatMap(result -> result.cause().stream())
                .collect(toSet());
        return run.cases().stream()
                .filter(result -> outcome
                        == (result.outcome() == Outcome.WARNED
                                        && result.cause().filter(red::contains).isPresent()
                                ? Outcome.FAILED
                                : result.outcome()))
                .collect(groupingBy(Finding::likeness, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(alike -> new Finding(
                        simplest(alike.stream()
                                .filter(result -> result.outcome() == outcome)
                                .toList()),
                        alike))
                .sorted(Comparator.comparing((Finding finding) -> !finding.isChange())
                        .thenComparingInt(finding -> finding.simplest.cause().isPresent() ? -finding.count() : 0))
                .toList();
    }

    /** Those that are not red. What the application's authors can fix comes before what their framework does. */
    static List<Finding> warnings(Run run) {
        return run.strict()
                ? List.of()
                : of(run, Outcome.WARNED).stream()
                        .sorted(Comparator.comparing((Finding finding) -> finding.simplest.isOfStack())
                                .thenComparing(
                                        finding -> finding.simplest.reason().is(Reason.Kind.TOLERATED))
                                .thenComparing(finding -> !RouteLines.isOne(finding.simplest))
                                .thenComparing(finding -> -finding.count()))
                        .toList();
    }

    /** Whether it is a difference from the lock. */
    boolean isChange() {
        return simplest.rule().id().equals(OwnRoutes.LOCK.id());
    }

    /** All that keeps the gate from being green: changes of routes, causes, other failures, errors, and a strict run's warnings. */
    public static List<Finding> red(Run run) {
        return Stream.of(Outcome.FAILED, Outcome.ERROR, Outcome.WARNED)
                .filter(outcome -> outcome != Outcome.WARNED || run.strict())
                .flatMap(outcome -> of(run, outcome).stream())
                .toList();
    }

    /** A cause, a reason, or else the expected and the actual answer. */
    private static Object likeness(CaseResult result) {
        if (RouteLines.isOne(result)) {
            return RouteLines.likeness(result);
        }
        if (result.cause().isPresent()) {
            return result.cause().get();
        }
        if (result.mismatches().isEmpty()
                || (result.outcome() == Outcome.WARNED
                        && !result.note().isEmpty()
                        && !result.reason().is(Reason.Kind.SET_UP_FAILED))) {
            return result.note();
        }
        // An answer's own text would make each case a kind of its own.
        Mismatch first = result.mismatches().get(0);
        boolean quotesBody = first.about(Aspect.Body.class).anyMatch(body -> body.length() > 0);
        return List.of(
                first.expected(), quotesBody ? first.about(Aspect.Status.class).toList() : first.actual());
    }

    /** The cause if it is known, the requirement, the mismatches, how to see them again, and the remedy. */
    public String describe(Run.Subject subject) {
        if (RouteLines.isOne(simplest)) {
            return RouteLines.describe(alike, subject);
        }
        Rule rule = simplest.rule();
        List<String> lines = new ArrayList<>();
        simplest.cause().ifPresent(cause -> lines.add("CAUSE   " + cause.what()));
        lines.add(String.format(
                "%-7s %s   (%s; %s)",
                simplest.outcome().name(),
                simplest.id(),
                rule.level(),
                rule.source().title()));
        lines.add("  " + rule.statement());
        simplest.mismatches().stream()
                .limit(simplest.cause().isPresent() ? 1 : MAX_MISMATCHES)
                .forEach(mismatch -> {
                    lines.add("  expected  " + mismatch.expected());
                    lines.add("  actual    " + mismatch.actual());
                });
        if (!simplest.note().isEmpty()) {
            lines.add((simplest.outcome().isJudged() ? "  note      " : "  cause     ") + simplest.note());
        }
        others().ifPresent(others -> lines.add("  also      " + others));
        if (subject.isLaunched()) {
            simplest.exchange().ifPresent(exchange -> lines.add("  request   " + Shell.request(exchange)));
        }
        String label = "  again     ";
        for (String command : Shell.again(subject, simplest)) {
            lines.add(label + command);
            label = " ".repeat(label.length());
        }
        simplest.cause().ifPresent(cause -> lines.add("  remedy    " + cause.remedy()));
        return lines.stream().map(Text::visible).collect(joining("\n"));
    }

    /** The same in one line. */
    String inBrief() {
        boolean warned =
                simplest.outcome() == Outcome.WARNED && !simplest.note().isEmpty();
        String place = simplest.id() + (count() > 1 ? " and " + (count() - 1) + " more" : "");
        if (RouteLines.isOne(simplest)) {
            return String.format(
                    "%-7s %s   %s",
                    simplest.outcome().name(),
                    simplest.rule().id(),
                    RouteLines.sentence(alike)
                            + (RouteLines.others(alike).isPresent() ? ", and " + (count() - 1) + " more" : ""));
        }
        String text = simplest.cause().map(Cause::what).orElse(warned ? withoutProfile(simplest) : simplest.message());
        return String.format("%-7s %s   (%s)", simplest.outcome().name(), Text.clip(text, 200), place);
    }

    private static String withoutProfile(CaseResult warning) {
        return warning.reason().is(Reason.Kind.TOLERATED)
                ? warning.reason().terms().get(1)
                : warning.note();
    }

    Optional<String> others() {
        if (count() == 1) {
            return Optional.empty();
        }
        String more = Text.count(count() - 1, "more case");
        if (simplest.cause().isPresent() || !simplest.outcome().isJudged()) {
            return Optional.of(more + " with this cause");
        }
        List<String> rules = alike.stream()
                .map(result -> result.rule().id())
                .filter(id -> !id.equals(simplest.rule().id()))
                .distinct()
                .toList();
        return Optional.of(more
                + (rules.isEmpty()
                        ? " of this rule"
                        : ", also of " + rules.stream().limit(MAX_NAMED_RULES).collect(joining(", "))
                                + (rules.size() > MAX_NAMED_RULES
                                        ? " and " + Text.count(rules.size() - MAX_NAMED_RULES, "other rule")
                                        : "")));
    }

    /** A case of the plainest rule where a cause has failed that, and otherwise the one with the shortest request. */
    static CaseResult simplest(List<CaseResult> alike) {
        return Collections.min(
                alike,
                Comparator.comparing((CaseResult result) ->
                                result.cause().isEmpty() || !Remarks.isPlainestMiss(result.rule()))
                        .thenComparing(BY_SIZE));
    }
}
