package dev.dispatchkit.suite.core.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The cases of the topic {@code routes} as sentences. */
final class RouteLines {
    private static final int NAMED_ALIKE = 12;
    private static final int NAMED_THROWERS = 3;

    private static final int NAMED_EFFECTS = 2;
    private static final String UNKNOWN_PATH = "an unknown path";
    private static final String APPLICATION = "the application";

    private RouteLines() {}

    static boolean isOne(CaseResult result) {
        return result.rule().topic().equals(OwnRoutes.TOPIC)
                && (result.outcome().isJudged() || result.reason().is(Reason.Kind.LOST_SIGHT));
    }

    /** Routes that have changed alike share this. */
    static String likeness(CaseResult result) {
        return result.mismatches().isEmpty() ? result.id() : result.mismatches().toString();
    }

    /** The different sentences among the cases of one cause, each with the cases of which it is true. */
    static List<List<CaseResult>> effects(List<CaseResult> cases) {
        Map<String, List<CaseResult>> byLikeness =
                cases.stream().collect(groupingBy(RouteLines::likeness, LinkedHashMap::new, Collectors.toList()));
        Map<Object, List<CaseResult>> effects = new LinkedHashMap<>();
        byLikeness
                .values()
                .forEach(alike -> effects.computeIfAbsent(withoutRoute(alike.get(0)), any -> new ArrayList<>())
                        .addAll(alike));
        return List.copyOf(effects.values());
    }

    /** What a case says of its route. Two routes that have lost one filter of different lists share this. */
    static Object withoutRoute(CaseResult result) {
        Reason reason = result.reason();
        if (reason.route().isEmpty()) {
            return result.id();
        }
        return reason.is(Reason.Kind.RETHROWN)
                ? List.of(reason.terms().get(0), reason.terms().get(2))
                : reason.terms().get(1);
    }

    /** The sentence, the other routes of which it is true, and the other effects of its cause. */
    static List<String> describe(List<CaseResult> cases, Predicate<List<CaseResult>> mustShow) {
        CaseResult first = cases.get(0);
        List<List<CaseResult>> effects = effects(cases);
        List<String> lines = new ArrayList<>(List.of(String.format(
                "%-7s %s   %s", first.outcome().name(), first.rule().id(), sentence(effects.get(0)))));
        details(effects, mustShow).forEach(detail -> lines.add("        " + detail));
        return lines;
    }

    /** What follows a finding's first sentence. Of its other effects only a few are told, and all that must show. */
    static List<String> details(List<List<CaseResult>> effects, Predicate<List<CaseResult>> mustShow) {
        List<String> lines = new ArrayList<>();
        others(effects.get(0)).ifPresent(others -> lines.add("The same for " + others));
        int left = 0;
        for (int i = 1; i < effects.size(); i++) {
            List<CaseResult> effect = effects.get(i);
            if (i <= NAMED_EFFECTS || mustShow.test(effect)) {
                boolean countsItself = effect.get(0).reason().is(Reason.Kind.RETHROWN);
                lines.add("With the same cause: " + sentence(effect) + (countsItself ? "" : routeCount(effect)));
            } else {
                left++;
            }
        }
        if (left > 0) {
            lines.add("The cause has " + Text.count(left, "more effect")
                    + routeCount(effects.stream().flatMap(List::stream).toList()) + ", which --verbose lists.");
        }
        return lines;
    }

    /** Such as " (7 routes in all)". It is empty for a single route. */
    static String routeCount(List<CaseResult> cases) {
        List<String> subjects =
                cases.stream().map(RouteLines::subjectOf).distinct().toList();
        long routes = subjects.stream()
                .filter(subject -> !subject.equals(UNKNOWN_PATH) && !subject.equals(APPLICATION))
                .count();
        return routes < 2 ? "" : " (" + routes + " routes in all)";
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
        String more = routes.size() > NAMED_ALIKE + 1
                ? " and " + Text.count(routes.size() - NAMED_ALIKE - 1, "more route")
                : "";
        return Optional.of(named + more + (routes.size() > 2 ? routeCount(alike) : ""));
    }

    /** Within a sentence. */
    private static String subjectOf(CaseResult change) {
        String subject = change.reason().route().orElse(change.id());
        // A route begins with its method, and every other subject with an article.
        return subject.matches("(?s)(The|An) .*")
                ? Character.toLowerCase(subject.charAt(0)) + subject.substring(1)
                : subject;
    }
}
