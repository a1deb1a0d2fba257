package dev.dispatchkit.suite.app.compare;

import dev.dispatchkit.suite.app.snapshot.CorsGrant;
import dev.dispatchkit.suite.app.snapshot.Detail;
import dev.dispatchkit.suite.app.snapshot.Details;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Passage;
import dev.dispatchkit.suite.app.snapshot.Refusal;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.core.result.ChangeKind;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides which kind of change it is when a request gets another answer. The first test that applies decides. */
final class AnswerKinds {
    private static final Pattern SECURITY_HEADER = Pattern.compile(
            "(?i)Strict-Transport-Security|Content-Security-Policy|X-Frame-Options|X-Content-Type-Options"
                    + "|Referrer-Policy|Permissions-Policy|Cross-Origin-\\w+-Policy");

    private AnswerKinds() {}

    /** One change for another outcome, or else one for each detail that differs. */
    static List<Change> classify(Change.OfAnswer difference) {
        Optional<ChangeKind> whole = ofUnknownAnswer(difference)
                .or(() -> ofMissingAnswer(difference))
                .or(() -> ofOutcome(
                        difference.scenario(),
                        difference.before().orElseThrow(),
                        difference.after().orElseThrow()));
        if (whole.isPresent()) {
            return List.of(new Change(whole.get(), difference));
        }
        Details before = difference.before().orElseThrow().details();
        Details after = difference.after().orElseThrow().details();
        return Stream.of(Detail.values())
                .filter(detail -> !detail.in(before).equals(detail.in(after)))
                .map(detail -> new Change(
                        ofDetail(detail, before, after),
                        new Change.OfAnswer(
                                difference.scenario(),
                                difference.caller(),
                                difference.before(),
                                difference.after(),
                                Optional.of(detail))))
                .toList();
    }

    /** The kind where the request was sent, but one side could not observe its answer. */
    private static Optional<ChangeKind> ofUnknownAnswer(Change.OfAnswer difference) {
        Observation before = difference.before().orElse(null);
        Observation after = difference.after().orElse(null);
        if (before != null && before.isKnown() && after != null && !after.isKnown()) {
            return Optional.of(ChangeKind.ANSWER_LOST);
        }
        if (after instanceof Observation.Flaky) {
            return Optional.of(ChangeKind.ANSWER_FLAKY);
        }
        if (before != null && !before.isKnown()) {
            // An answer that varied is expected to admit the caller on some runs, so it cannot make the gate red.
            boolean admitted = !before.equals(Observation.Flaky.VARIES) && after != null && admits(after);
            return Optional.of(admitted ? ChangeKind.UNKNOWN_NOW_ADMITTED : ChangeKind.ANSWER_WAS_UNKNOWN);
        }
        return Optional.empty();
    }

    /** The kind where one side has no answer to compare. The result is empty if both sides have one. */
    private static Optional<ChangeKind> ofMissingAnswer(Change.OfAnswer difference) {
        Scenario scenario = difference.scenario();
        if (scenario.kind() == Scenario.Kind.PATH_VARIANT) {
            return Optional.of(
                    difference.after().isEmpty() ? ChangeKind.PATH_VARIANT_REFUSED : ChangeKind.PATH_VARIANT_ADMITTED);
        }
        if (difference.before().isEmpty() || difference.after().isEmpty()) {
            return Optional.of(
                    scenario.isException() ? ChangeKind.EXCEPTION_ANSWER_CHANGED : ChangeKind.ANSWER_UNPAIRED);
        }
        return Optional.empty();
    }

    private static boolean admits(Observation answer) {
        return answer.reachesHandler() || answer.details().cors().isPresent();
    }

    /** The kind where the outcomes differ. The result is empty if only details do. */
    private static Optional<ChangeKind> ofOutcome(Scenario scenario, Observation before, Observation after) {
        if (before.hasOutcomeOf(after)) {
            return Optional.empty();
        }
        if (before instanceof Observation.HeaderValues was && after instanceof Observation.HeaderValues is) {
            return Optional.of(
                    scenario.equals(Scenario.DEFAULT_CACHING)
                            ? ofCaching(was.values(), is.values())
                            : ofHeaders(was.values(), is.values()));
        }
        if (gainsCors(before.details(), after.details())) {
            return Optional.of(ChangeKind.CORS_GRANTED);
        }
        return Optional.of(scenario.isException() ? ChangeKind.EXCEPTION_ANSWER_CHANGED : ofAdmission(before, after));
    }

    private static ChangeKind ofAdmission(Observation before, Observation after) {
        if (before.reachesHandler()) {
            return after.hasOutcomeOf(Observation.Reached.ALLOWED)
                    ? ChangeKind.HANDLER_CHECK_REMOVED
                    : ChangeKind.CALLER_REFUSED;
        }
        boolean wasRefused = Refusal.of(before, Passage.UNKNOWN) != Refusal.NOT_REFUSED;
        boolean succeeds = after instanceof Observation.Answer answer && answer.status() / 100 == 2;
        return after.reachesHandler() || (wasRefused && succeeds)
                ? ChangeKind.CALLER_ADMITTED
                : ChangeKind.ANSWER_CHANGED;
    }

    private static ChangeKind ofDetail(Detail detail, Details before, Details after) {
        return switch (detail) {
            case ETAG -> ofValidator(after.etag());
            case LAST_MODIFIED -> ofValidator(after.lastModified());
            case CACHE_CONTROL -> ofCaching(before.cacheControl(), after.cacheControl());
            case CHALLENGE -> ChangeKind.CHALLENGE_CHANGED;
            case CORS_ORIGIN, CORS_METHODS, CORS_HEADERS, CORS_EXPOSED, CORS_CREDENTIALS ->
                gainsCors(before, after) ? ChangeKind.CORS_GRANTED : ChangeKind.CORS_GRANT_CHANGED;
            case VARY, HEADERS -> ofHeaders(detail.in(before), detail.in(after));
            case ERROR_FIELDS ->
                after.errorFields().containsAll(before.errorFields())
                        ? ChangeKind.ERROR_FIELD_ADDED
                        : ChangeKind.ERROR_FIELD_REMOVED;
        };
    }

    private static boolean gainsCors(Details before, Details after) {
        if (before.cors().isEmpty() || after.cors().isEmpty()) {
            return after.cors().isPresent();
        }
        CorsGrant was = before.cors().get();
        CorsGrant is = after.cors().get();
        return (is.credentials() && !was.credentials())
                || (is.origin().equals(CorsGrant.ANY_ORIGIN) && !was.origin().equals(CorsGrant.ANY_ORIGIN));
    }

    private static ChangeKind ofValidator(Optional<Details.Validator> after) {
        return after.equals(Optional.of(Details.Validator.REVALIDATES))
                ? ChangeKind.VALIDATOR_ADDED
                : ChangeKind.VALIDATOR_BROKEN;
    }

    private static ChangeKind ofHeaders(List<String> before, List<String> after) {
        List<String> lost = Change.OfNames.without(before, after);
        if (lost.isEmpty()) {
            return ChangeKind.HEADER_ADDED;
        }
        return lost.stream().anyMatch(SECURITY_HEADER.asMatchPredicate())
                ? ChangeKind.SECURITY_HEADER_REMOVED
                : ChangeKind.HEADER_REMOVED;
    }

    private static ChangeKind ofCaching(List<String> before, List<String> after) {
        return isPrivate(before) && !isPrivate(after) ? ChangeKind.CACHING_MADE_PUBLIC : ChangeKind.CACHING_CHANGED;
    }

    private static boolean isPrivate(List<String> directives) {
        return directives.contains("private") || directives.contains("no-store");
    }
}
