package dev.dispatchkit.suite.result;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.http.Exchange;
import dev.dispatchkit.suite.rule.Case;
import dev.dispatchkit.suite.rule.Mismatch;
import dev.dispatchkit.suite.rule.Rule;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How one case ended, and the evidence.
 *
 * @param note why it was skipped, tolerated, known or left without a verdict; may be empty
 * @param exchanges in the order of sending, with long bodies cut
 */
public record CaseResult(
        String id,
        Rule rule,
        Outcome outcome,
        String note,
        List<Mismatch> mismatches,
        List<Exchange> exchanges,
        Optional<Cause> cause) {

    /** How a note begins where a choice of the application has had a say. */
    public static final String BY_CHOICE = "by choice: ";

    /** How the note of a failure begins that the ledger of known bugs has made a warning. */
    public static final String KNOWN_BUG = "known bug of ";

    /** How the note of a warning begins where the profile tolerates the answer; its name follows. */
    public static final String TOLERATED = "tolerated by ";

    /** The note of a case whose answer is the right error, in a wrong form. */
    public static final String MALFORMED = "the error's answer is not well formed; see errors/well-formed";

    /** How the note of a skipped case begins; the feature's name follows. */
    public static final String UNCLAIMED = "the fixture does not claim the feature ";

    /** How the note of a skipped case begins; the profile's name follows. */
    public static final String NOT_BOUND = "no source of the rule binds the profile ";

    public CaseResult(
            String id, Rule rule, Outcome outcome, String note, List<Mismatch> mismatches, List<Exchange> exchanges) {
        this(id, rule, outcome, note, mismatches, exchanges, Optional.empty());
    }

    public CaseResult because(Cause known) {
        return new CaseResult(id, rule, outcome, note, mismatches, exchanges, Optional.of(known));
    }

    /** Whether it is a warning that the framework or the container has earned, and that an application cannot mend. */
    public boolean isOfStack() {
        return outcome == Outcome.WARNED && (note.startsWith(KNOWN_BUG) || note.startsWith(TOLERATED));
    }

    /** The case's own exchange: the last that is not for its trace. */
    public Optional<Exchange> exchange() {
        return exchanges.stream()
                .filter(one -> !one.url().contains("/conformance/traces/"))
                .reduce((earlier, later) -> later);
    }

    public static CaseResult unjudged(Case one, Outcome outcome, String note, List<Exchange> exchanges) {
        return new CaseResult(one.id(), one.rule(), outcome, note, List.of(), List.copyOf(exchanges));
    }

    public CaseResult as(Outcome other, String why) {
        return new CaseResult(id, rule, other, why, mismatches, exchanges, cause);
    }

    /** The mismatches and the note in one line. */
    public String message() {
        return Stream.concat(
                        mismatches.stream().map(one -> "expected " + one.expected() + " but got " + one.actual()),
                        Stream.of(note))
                .filter(part -> !part.isEmpty())
                .collect(joining("; "));
    }
}
