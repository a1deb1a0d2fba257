package dev.dispatchkit.suite.core.report;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The cases of the topic {@code routes} as sentences. */
final class RouteLines {
    private static final int NAMED_ALIKE = 24;
    private static final int NAMED_THROWERS = 3;

    private RouteLines() {}

    static boolean isOne(CaseResult result) {
        return result.rule().topic().equals(OwnRoutes.TOPIC)
                && (result.outcome().isJudged() || result.reason().is(Reason.Kind.LOST_SIGHT));
    }

    /** Routes that have changed alike share this. */
    static String likeness(CaseResult result) {
        return result.mismatches().isEmpty() ? result.id() : result.mismatches().toString();
    }

    /** The sentence, the other routes of which it is true, and for a finding, the command that shows it. */
    static String describe(List<CaseResult> alike, Run.Subject subject) {
        CaseResult first = alike.get(0);
        List<String> lines = new ArrayList<>(List.of(String.format(
                "%-7s %s   %s", first.outcome().name(), first.rule().id(), sentence(alike))));
        others(alike).ifPresent(others -> lines.add("        The same for " + others));
        first.exchanges().forEach(request -> lines.add("        " + Shell.ask(subject, request)));
        if (first.exchanges().isEmpty()) {
            lines.add("        again: " + again(first, subject));
        }
        return lines.stream().map(Text::visible).collect(joining("\n"));
    }

    /** Where an exception has changed alike on several routes, it is one sentence on them all. */
    static String sentence(List<CaseResult> alike) {
        Reason first = alike.get(0).reason();
        if (!first.is(Reason.Kind.RETHROWN)) {
            return alike.get(0).note();
        }
        String routes = alike.size() <= NAMED_THROWERS
                ? alike.stream().map(RouteLines::subjectOf).collect(joining(" or "))
                : "any of " + alike.size() + " routes";
        String sentence = first.kind()
                .with(first.terms().get(0), routes, first.terms().get(2))
                .toString();
        return Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1);
    }

    /** A change is asked for by its route, which has a case also once the change is undone. */
    static String again(CaseResult result, Run.Subject subject) {
        return Shell.rerun(subject, routeOf(result));
    }

    /** The id of a case of the lock, less the fact that has changed. Any other id whole. */
    static String routeOf(CaseResult result) {
        return result.rule().id().equals(OwnRoutes.LOCK.id()) && result.outcome() != Outcome.PASSED
                ? result.id().substring(0, result.id().lastIndexOf('/'))
                : result.id();
    }

    /** The routes after the first. */
    static Optional<String> others(List<CaseResult> alike) {
        List<String> routes =
                alike.stream().map(RouteLines::subjectOf).distinct().toList();
        if (routes.size() == 1 || alike.get(0).reason().is(Reason.Kind.RETHROWN)) {
            return Optional.empty();
        }
        String named = routes.stream().skip(1).limit(NAMED_ALIKE).collect(joining(", "));
        String more = routes.size() > NAMED_ALIKE + 1 ? " and " + (routes.size() - NAMED_ALIKE - 1) + " more" : "";
        return Optional.of(named + more + (routes.size() > 2 ? " (" + routes.size() + " routes in all)" : ""));
    }

    /** Within a sentence. */
    private static String subjectOf(CaseResult change) {
        String subject = change.reason().route().orElse(change.id());
        return subject.equals(RouteKey.UNKNOWN_PATH.asSubject()) ? "an unknown path" : subject;
    }

    /** The line that follows the changes; empty if there is none to accept. */
    static Optional<String> remedy(Run run) {
        Set<Outcome> outcomes = run.cases().stream()
                .filter(result -> result.rule().equals(OwnRoutes.LOCK))
                .map(CaseResult::outcome)
                .collect(toSet());
        String command = run.routes().accept();
        if (command.isEmpty() || !(outcomes.contains(Outcome.FAILED) || outcomes.contains(Outcome.ERROR))) {
            return Optional.empty();
        }
        return Optional.of(
                (outcomes.contains(Outcome.FAILED) ? "If you meant these:  " : "To do without these answers:  ")
                        + command);
    }
}
