package dev.dispatchkit.suite.core.result;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.core.http.Exchange;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What is known of one case. Its {@link Outcome} follows from that.
 *
 * @param excuse what the baseline says of it
 * @param exchanges in the order of sending, with long bodies cut
 */
public record CaseResult(
        String id,
        Rule rule,
        List<Mismatch> mismatches,
        Reason reason,
        Optional<Reason> excuse,
        List<Exchange> exchanges,
        Optional<Cause> cause) {
    public CaseResult(String id, Rule rule, List<Mismatch> mismatches, Reason reason, List<Exchange> exchanges) {
        this(id, rule, mismatches, reason, Optional.empty(), List.copyOf(exchanges), Optional.empty());
    }

    /** Of a case whose answer has not been compared with the rule. */
    public static CaseResult unjudged(Case one, Reason reason, List<Exchange> exchanges) {
        return new CaseResult(one.id(), one.rule(), List.of(), reason, exchanges);
    }

    public Outcome outcome() {
        return Outcome.of(rule.level(), mismatches.isEmpty(), reason, excuse);
    }

    /** Which of the four has decided. */
    public Reason.Ground ground() {
        return excuse.orElse(reason).kind().ground();
    }

    public CaseResult because(Cause known) {
        return new CaseResult(id, rule, mismatches, reason, excuse, exchanges, Optional.of(known));
    }

    public CaseResult with(Reason other) {
        return new CaseResult(id, rule, mismatches, other, excuse, exchanges, cause);
    }

    public CaseResult with(List<Exchange> others) {
        return new CaseResult(id, rule, mismatches, reason, excuse, others, cause);
    }

    public CaseResult excused(Optional<Reason> by) {
        return new CaseResult(id, rule, mismatches, reason, by, exchanges, cause);
    }

    /** Whether it is a warning that the framework or the container has earned, and that an application cannot fix. */
    public boolean isOfStack() {
        return outcome() == Outcome.WARNED && reason.is(Reason.Kind.KNOWN_BUG, Reason.Kind.TOLERATED);
    }

    /** The case's own exchange: the last that is not for its trace. */
    public Optional<Exchange> exchange() {
        return exchanges.stream()
                .filter(one -> !one.url().contains("/conformance/traces/"))
                .reduce((earlier, later) -> later);
    }

    /** The reason and the excuse in words. A baseline's own words stand for any reason but a known bug. */
    public String note() {
        if (excuse.filter(by -> by.is(Reason.Kind.ACCEPTED, Reason.Kind.ACCEPTED_BECAUSE))
                .isPresent()) {
            return (reason.is(Reason.Kind.KNOWN_BUG) ? reason : excuse.get()).toString();
        }
        return joined(Stream.concat(Stream.of(reason), excuse.stream()).map(Reason::toString));
    }

    /** The mismatches and the note in one line. */
    public String message() {
        return joined(Stream.concat(
                mismatches.stream().map(one -> "expected " + one.expected() + " but got " + one.actual()),
                Stream.of(note())));
    }

    private static String joined(Stream<String> parts) {
        return parts.filter(part -> !part.isEmpty()).collect(joining("; "));
    }
}
