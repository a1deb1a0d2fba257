package dev.dispatchkit.suite.core.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.check.catalog.Remarks;
import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.check.rule.Aspect;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.check.rule.Resolution;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Cause;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The cases that ended alike, told through the simplest of them. */
public record Finding(CaseResult simplest, List<CaseResult> alike) {
    private static final int MAX_MISMATCHES = 2;
    private static final int MAX_NAMED_RULES = 3;
    private static final int MAX_REQUEST_LENGTH = 160;
    private static final int MAX_BODY_LENGTH = 80;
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
        ChangeIndex changes = new ChangeIndex(run);
        Map<String, Object> sentences = new HashMap<>();
        return run.cases().stream()
                .filter(result -> outcome
                        == (result.outcome() == Outcome.WARNED
                                        && result.cause().filter(red::contains).isPresent()
                                ? Outcome.FAILED
                                : result.outcome()))
                .collect(groupingBy(
                        result -> likeness(result, changes, sentences), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(alike -> alike.stream().sorted(changes.withinCause()).toList())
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
        Set<Cause> known = knownDefects(run).stream()
                .flatMap(defect -> defect.simplest.cause().stream())
                .collect(toSet());
        return run.strict()
                ? List.of()
                : of(run, Outcome.WARNED).stream()
                        .filter(finding ->
                                finding.simplest.cause().filter(known::contains).isEmpty())
                        .sorted(Comparator.comparing((Finding finding) -> finding.simplest.isOfStack())
                                .thenComparing(
                                        finding -> finding.simplest.reason().is(Reason.Kind.TOLERATED))
                                .thenComparing(finding -> !RouteLines.isOne(finding.simplest))
                                .thenComparing(finding -> finding.isChange() ? 0 : -finding.count()))
                        .toList();
    }

    /** The defects that the lock has, and that this run has found again. */
    static List<Finding> knownDefects(Run run) {
        List<CaseResult> excused = run.cases().stream()
                .filter(result ->
                        result.excuse().filter(by -> by.is(Reason.Kind.IN_LOCK)).isPresent())
                .map(result -> result.excused(Optional.empty()))
                .toList();
        return red(run.with(excused, List.of()));
    }

    /** The finding as a defect of the application, in words that are the same on every run. */
    public String defect() {
        if (RouteLines.isOne(simplest)) {
            return simplest.note();
        }
        return simplest.cause()
                .map(Cause::what)
                .orElse("The application breaks the rule " + simplest.rule().id() + ": "
                        + simplest.rule().statement());
    }

    /** How to fix that defect. */
    String remedy() {
        return simplest.cause()
                .map(Cause::remedy)
                .or(() -> OwnRoutes.remedyFor(simplest.rule()))
                .orElseGet(() -> "No cause is known. " + exampleInWords() + ". 'dispatchkit explain "
                        + simplest.rule().id() + "' shows the rule");
    }

    /** The simplest case's request, what was wrong with its answer, and who answered if that is known. */
    private String exampleInWords() {
        Optional<Exchange> exchange = simplest.exchange();
        return exchange.map(one -> "For " + Text.clip(Shell.request(one), MAX_REQUEST_LENGTH) + ", the rule ")
                        .orElse("The rule ")
                + simplest.message()
                + exchange.map(Exchange::response)
                        .flatMap(Resolution::of)
                        .map(resolution -> ", written by " + resolution.handler())
                        .orElse("");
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
    private static Object likeness(CaseResult result, ChangeIndex changes, Map<String, Object> sentences) {
        if (RouteLines.isOne(result)) {
            Optional<String> cause = changes.cause(result);
            return cause.isPresent()
                    ? List.of(result.rule(), cause.get())
                    : sentences.computeIfAbsent(RouteLines.likeness(result), any -> RouteLines.withoutRoute(result));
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
        int status =
                result.exchange().map(Exchange::response).map(Response::status).orElse(0);
        // A request that was refused fails its further checks for that reason alone.
        boolean refused =
                status >= 400 && first.about(Aspect.Status.class).findAny().isPresent();
        return List.of(
                result.mismatches().stream()
                        .limit(refused ? 1 : MAX_MISMATCHES)
                        .map(Mismatch::expected)
                        .toList(),
                status,
                quotesBody ? first.about(Aspect.Status.class).toList() : first.actual());
    }

    /** The cause if it is known, the requirement, the mismatches, how to see them again, and the remedy. */
    public String describe(Run.Subject subject) {
        if (!RouteLines.isOne(simplest)) {
            return visible(ofRule(subject, Shell.again(subject, simplest)));
        }
        List<String> lines = RouteLines.describe(alike, effect -> true);
        simplest.exchanges().forEach(request -> lines.add("        " + Shell.ask(subject, request)));
        if (simplest.exchanges().isEmpty()) {
            lines.add("        again: " + RouteLines.again(simplest, subject));
        }
        return visible(lines);
    }

    /** The same for a report on an application, which prints the command that repeats the run only once. */
    String describeWithoutCommand(Run.Subject subject, Changelog changes) {
        if (!RouteLines.isOne(simplest)) {
            return visible(ofRule(subject, Shell.curls(subject, simplest)));
        }
        List<String> lines = RouteLines.describe(alike, changes::opens);
        simplest.exchanges()
                .forEach(request -> lines.add("        'dispatchkit routes' explains it with "
                        + Shell.line(List.of("--ask", Shell.request(request)))));
        return visible(lines);
    }

    private static String visible(List<String> lines) {
        return lines.stream().map(Text::visible).collect(joining("\n"));
    }

    private List<String> ofRule(Run.Subject subject, List<String> commands) {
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
        simplest.exchange().map(Exchange::response).ifPresent(answer -> lines.add("  response  " + inOneLine(answer)));
        String label = "  again     ";
        for (String command : commands) {
            lines.add(label + command);
            label = " ".repeat(label.length());
        }
        simplest.cause().ifPresent(cause -> lines.add("  remedy    " + cause.remedy()));
        return lines;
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
                    RouteLines.sentence(RouteLines.effects(alike).get(0)) + RouteLines.routeCount(alike));
        }
        String text = simplest.cause().map(Cause::what).orElse(warned ? withoutProfile(simplest) : withRequest());
        String line = String.format("%-7s %s   (%s)", simplest.outcome().name(), Text.clip(text, 320), place);
        return simplest.outcome() == Outcome.WARNED
                ? line
                : line + exchangeInOneLine().map("   "::concat).orElse("");
    }

    private Optional<String> exchangeInOneLine() {
        return simplest.exchange()
                .map(exchange -> Text.clip(Shell.request(exchange), MAX_REQUEST_LENGTH) + " -> "
                        + Optional.ofNullable(exchange.response())
                                .map(Finding::inOneLine)
                                .orElse("no response"));
    }

    /** The status, the media type and the start of the body. */
    private static String inOneLine(Response answer) {
        return Stream.of(
                        String.valueOf(answer.status()),
                        answer.headers().value("Content-Type").orElse(""),
                        Text.clip(answer.text().replaceAll("\\s+", " ").strip(), MAX_BODY_LENGTH))
                .filter(part -> !part.isEmpty())
                .collect(joining(" "));
    }

    private String withRequest() {
        return simplest.mismatches().isEmpty() || simplest.outcome() != Outcome.WARNED
                ? simplest.message()
                : simplest.rule().statement() + ". " + exampleInWords();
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
