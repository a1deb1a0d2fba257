package dev.dispatchkit.suite.result;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.http.Exchange;
import dev.dispatchkit.suite.rule.Case;
import dev.dispatchkit.suite.rule.Mismatch;
import dev.dispatchkit.suite.rule.Rule;
import java.util.List;
import java.util.stream.Stream;

/**
 * How one case ended, and the evidence.
 *
 * @param note why it was skipped, tolerated, known or left without a verdict; may be empty
 * @param exchanges in the order of sending, with long bodies cut
 */
public record CaseResult(
        String id, Rule rule, Outcome outcome, String note, List<Mismatch> mismatches, List<Exchange> exchanges) {
    public static CaseResult unjudged(Case one, Outcome outcome, String note, List<Exchange> exchanges) {
        return new CaseResult(one.id(), one.rule(), outcome, note, List.of(), List.copyOf(exchanges));
    }

    public CaseResult as(Outcome other, String why) {
        return new CaseResult(id, rule, other, why, mismatches, exchanges);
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
