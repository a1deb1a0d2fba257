package dev.dispatchkit.suite.core.result;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.Runs;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OutcomeTest {
    private static final CaseResult BROKEN = Runs.result("t/a", Outcome.FAILED);

    @ParameterizedTest
    @CsvSource({
        "AS_STATED, FAILED",
        "CHOICE, FAILED",
        "KNOWN_BUG, WARNED",
        "TOLERATED, WARNED",
        "RULED_OUT, SKIPPED",
        "NO_CONTROL, SKIPPED",
        "LOGIN, ERROR",
        "NO_ANSWER, ERROR"
    })
    void theReasonDecidesAndNoBaselineExcusesWhatIsInconclusive(Reason.Kind kind, Outcome outcome) {
        CaseResult result = BROKEN.with(kind.with("a", "b"));

        assertThat(result.outcome()).isEqualTo(outcome);
        assertThat(result.excused(Optional.of(Reason.Kind.ACCEPTED.with())).outcome())
                .isEqualTo(outcome.isJudged() ? Outcome.KNOWN : outcome);
    }

    @ParameterizedTest
    @EnumSource(Reason.Kind.class)
    void aStoredCaseHasItsOutcomeItsGroundAndItsNoteAgain(Reason.Kind kind) {
        Reason reason = kind.with("a", "now b", "c");
        CaseResult result =
                kind.ground() == Reason.Ground.BASELINE ? BROKEN.excused(Optional.of(reason)) : BROKEN.with(reason);

        CaseResult read = StoredCases.read(
                result.id(), result.rule(), result.outcome(), result.note(), result.mismatches(), List.of());

        assertThat(List.<Object>of(read.outcome(), read.ground(), read.note()))
                .containsExactly(result.outcome(), result.ground(), result.note());
    }

    @Test
    void aNoteInTheWordingOfAnEarlierReleaseKeepsItsKindAndItsWords() {
        String note = "by choice: the server is set to stop at once";

        CaseResult read = StoredCases.read(BROKEN.id(), BROKEN.rule(), Outcome.SKIPPED, note, List.of(), List.of());

        assertThat(read.reason().kind()).isEqualTo(Reason.Kind.RULED_OUT);
        assertThat(read.note()).isEqualTo(note);
    }
}
