package dev.dispatchkit.suite.app.compare;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Detail;
import dev.dispatchkit.suite.app.snapshot.Details;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Phrases;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.core.result.ChangeKind;
import java.util.List;
import java.util.Optional;

/** Puts a changed answer into words. */
final class AnswerSentences {
    private AnswerSentences() {}

    /**
     * What follows the route's title in a sentence, or for an exception the exception's name.
     *
     * @param changes those of one case, which all have the same answers before and after
     */
    static String predicate(ChangeKind kind, List<Change.OfAnswer> changes, RouteKey key) {
        Change.OfAnswer first = changes.get(0);
        Scenario scenario = first.scenario();
        if (kind == ChangeKind.ANSWER_FLAKY) {
            return "has a response that is " + Phrases.of(first.after().orElseThrow());
        }
        if (kind == ChangeKind.ANSWER_LOST) {
            return "has a response in the lock that is now "
                    + Phrases.of(first.after().orElseThrow());
        }
        if (kind == ChangeKind.EXCEPTION_ADDED) {
            List<String> classes = changes.stream()
                    .map(change -> change.scenario().name())
                    .distinct()
                    .toList();
            return Phrases.present(first.after().orElseThrow()) + " for the new exception "
                    + ChangeSentences.few(classes);
        }
        if (kind == ChangeKind.CORS_HEADER_ADDED
                && changes.stream().allMatch(change -> change.detail().equals(first.detail()))) {
            return ofFurtherCorsHeaders(first);
        }
        if (kind == ChangeKind.NEAR_MISS_UNPAIRED) {
            return ChangeSentences.unpaired(scenario, first.after().map(Phrases::present));
        }
        return ofAnswers(changes, key);
    }

    private static String ofFurtherCorsHeaders(Change.OfAnswer change) {
        Detail detail = change.detail().orElseThrow();
        List<String> added = Change.OfNames.without(
                detail.in(change.after().orElseThrow().details()),
                detail.in(change.before().orElseThrow().details()));
        return "now also " + (detail == Detail.CORS_EXPOSED ? "exposes " : "allows ")
                + ChangeSentences.named("header", added) + " in its CORS grant";
    }

    private static String ofAnswers(List<Change.OfAnswer> changes, RouteKey key) {
        Change.OfAnswer first = changes.get(0);
        Scenario scenario = first.scenario();
        if (first.after().orElse(null) instanceof Observation.HeaderValues now) {
            return ofHeaders(scenario, first.before().orElseThrow(), now);
        }
        if (scenario.kind() == Scenario.Kind.PATH_VARIANT) {
            return (first.after().isEmpty() ? "no longer" : "now") + " lets anyone in who writes its path with "
                    + scenario.name();
        }
        if (first.caller().equals(Optional.of(Caller.ANONYMOUS))
                && first.after().equals(Optional.of(Observation.Reached.ALLOWED))
                && first.detail().isEmpty()) {
            return opening(scenario, key) + "now lets anyone in" + earlier(first.before());
        }
        List<String> callers = changes.stream()
                .flatMap(change -> change.caller().stream())
                .distinct()
                .map(Caller::label)
                .toList();
        return opening(scenario, key)
                + (callers.isEmpty() ? "" : "for " + ChangeSentences.few(callers) + " ")
                + (first.detail().isPresent() ? ofDetails(changes) : ofOutcome(first.before(), first.after()));
    }

    private static String opening(Scenario scenario, RouteKey key) {
        return switch (scenario.kind()) {
            case PLAIN, THROWS -> "";
            case FETCHED -> key.isRequest() ? "" : "when fetched ";
            case IN_BROWSER, FILE_IN -> "for " + scenario.label() + " ";
            case PREFLIGHT -> "in a " + scenario.label() + " ";
            default -> scenario.label() + " ";
        };
    }

    private static String ofOutcome(Optional<Observation> before, Optional<Observation> after) {
        if (after.isEmpty() || !after.get().isKnown()) {
            return after.map(Phrases::present).orElse("is no longer asked") + earlier(before);
        }
        Observation now = after.get();
        StringBuilder words = new StringBuilder("now " + Phrases.present(now));
        if (now instanceof Observation.Answer answer
                && answer.by().isEmpty()
                && before.orElse(null) instanceof Observation.Answer was
                && was.withBy("").hasOutcomeOf(answer)) {
            words.append(" by the error page or the handler");
        }
        if (now.details().cors().isPresent()) {
            words.append(" with ").append(Detail.CORS_ORIGIN.phrase(now.details()));
        }
        words.append(before.isEmpty() ? ", which the lock does not have" : earlier(before));
        if (now instanceof Observation.Answer answer && !answer.failure().isEmpty()) {
            words.append(". ").append(answer.failure());
        }
        return words.toString();
    }

    private static String earlier(Optional<Observation> before) {
        return before.map(was ->
                        was.isKnown() ? ", where it " + Phrases.past(was) : ", where the lock has " + Phrases.of(was))
                .orElse("");
    }

    private static String ofDetails(List<Change.OfAnswer> changes) {
        Details before = changes.get(0).before().orElseThrow().details();
        Details after = changes.get(0).after().orElseThrow().details();
        return changes.stream()
                .flatMap(change -> change.detail().stream())
                .distinct()
                .map(detail -> replaced(detail, before, after))
                .collect(joining(", and "));
    }

    private static String replaced(Detail detail, Details before, Details after) {
        if (detail.in(after).isEmpty()) {
            return "no longer has " + detail.phrase(before);
        }
        return "now has " + detail.phrase(after)
                + (detail.in(before).isEmpty() ? "" : ", and not " + detail.phrase(before));
    }

    private static String ofHeaders(Scenario scenario, Observation before, Observation.HeaderValues after) {
        if (!(before instanceof Observation.HeaderValues was)) {
            return "now has " + scenario.label() + " " + (after.values().isEmpty() ? "none" : Phrases.of(after))
                    + earlier(Optional.of(before));
        }
        if (scenario.equals(Scenario.ADDED_HEADERS)) {
            return String.join(", and ", ChangeSentences.lostAndGained("has", "header", was.values(), after.values()));
        }
        return replaced(
                        Detail.CACHE_CONTROL,
                        Details.NONE.withCacheControl(was.values()),
                        Details.NONE.withCacheControl(after.values()))
                + ", unless its handler sets its own";
    }
}
