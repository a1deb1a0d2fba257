package dev.dispatchkit.suite.app.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.app.Snapshots;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Passage;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.RuleEvidence;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.app.snapshot.Trial;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleJudgeTest {
    @TempDir
    Path folder;

    /** The reason why the rule fails on this evidence, without the rule's text and place; empty if it holds. */
    private String judge(String demand, RuleEvidence evidence) throws IOException {
        List<RouteRule> rules = RouteRule.read(Files.writeString(folder.resolve("rules"), "/**: " + demand));
        List<CaseResult> cases = RuleJudge.judge(
                rules, Snapshots.of().withEvidence(Map.of(rules.get(0).text(), evidence)));
        assertThat(cases).hasSize(1);
        assertThat(cases.get(0).outcome()).isEqualTo(cases.get(0).note().isEmpty() ? Outcome.PASSED : Outcome.FAILED);
        return cases.get(0)
                .note()
                .replace(" '/**: " + demand + "'", "")
                .replace(" (" + rules.get(0).place() + ")", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            refuses anonymous | REQUEST   | STOPPED | {status: 302}              |
            refuses anonymous | REQUEST   | PASSED  | allowed                    | breaks: it reaches the handler
            refuses anonymous | REQUEST   | STOPPED | {status: 500}              | breaks: it gives 500
            refuses anonymous | REQUEST   | PASSED  | {reaches: handler-checks}  | cannot be judged by: it reaches the handler's own checks, which a dry run does not run
            refuses anonymous | REQUEST   | UNKNOWN | {unknown: no page}         | cannot be judged by: the response to it is unknown: no page
            refuses anonymous | DETOUR    | PASSED  | {status: 404}              |
            refuses anonymous | DETOUR    | PASSED  | allowed                    | breaks: it reaches the handler
            refuses anonymous | REAL_GET  | UNKNOWN | {status: 302, location: /login} |
            refuses anonymous | REAL_GET  | UNKNOWN | {status: 302, location: /done}  | breaks: it gives 302 to /done
            admits clerk      | REQUEST   | PASSED  | allowed                    |
            admits clerk      | REQUEST   | STOPPED | {status: 403}              | breaks: it gives 403
            admits clerk      | REAL_GET  | UNKNOWN | {status: 302, location: /done} |
            admits clerk      | REAL_GET  | UNKNOWN | {status: 404}              | breaks: it gives 404
            passes A, B       | REQUEST   | PASSED  | allowed                    |
            passes B, A       | REQUEST   | PASSED  | allowed                    | breaks: it passes them in the order A, B
            passes A, C       | REQUEST   | PASSED  | allowed                    | breaks: it does not pass C
            passes A          | REQUEST   | STOPPED | {status: 401}              | cannot be judged by: no dry run of it gets through
            errors are a/b    | REQUEST   | STOPPED | {status: 401}              |
            errors are a/b    | REQUEST   | STOPPED | {status: 401, type: a/c}   | breaks: it gives 401 a/c
            errors are a/b    | EXCEPTION | UNKNOWN | {status: 200}              | breaks: it gives 200
            revalidates       | REAL_GET  | UNKNOWN | {status: 200, details: {lastModified: revalidates}} |
            revalidates       | REAL_GET  | UNKNOWN | {status: 200, details: {etag: ignored, lastModified: revalidates}} | breaks: it gives no 304 for its own validator
            revalidates       | REAL_GET  | UNKNOWN | {status: 200}              | breaks: it has no ETag and no Last-Modified
            revalidates       | REAL_GET  | UNKNOWN | {status: 404}              | cannot be judged by: it gives 404, and no 200 to revalidate
            revalidates       | REAL_OTHER | UNKNOWN | {status: 200}             | cannot be judged by: it has no real response. Give --fetch, or a request for it in --requests
            """)
    void eachDemandHoldsOrNamesWhatBreaksIt(
            String demand, Trial.Purpose purpose, Passage passage, String answer, String breach) throws IOException {
        Observation got = Snapshots.route("answers: {fetched: " + answer + "}")
                .answers()
                .get(Scenario.FETCHED)
                .orElseThrow();
        Trial trial = new Trial(purpose, "it", got, passage, List.of("A", "X", "B"));
        RuleEvidence evidence = new RuleEvidence(
                RuleEvidence.Basis.DRY_RUNS,
                List.of(new RuleEvidence.Covered(RouteKey.ofTitle("GET /a"), true, false, List.of(trial))));
        assertThat(judge(demand, evidence)).isEqualTo(breach == null ? "" : "GET /a " + breach);
    }

    @Test
    void aRuleThatCannotBeJudgedFails() throws IOException {
        Trial success = Trial.of(Trial.Purpose.REAL_GET, "it", Observation.Answer.of(200, ""));
        RuleEvidence outside = new RuleEvidence(
                RuleEvidence.Basis.REAL_REQUESTS,
                List.of(new RuleEvidence.Covered(RouteKey.request("GET /a"), true, false, List.of(success))));
        assertThat(judge("revalidates", RuleEvidence.NONE)).isEqualTo("The rule cannot be judged without dry runs");
        assertThat(judge("revalidates", new RuleEvidence(RuleEvidence.Basis.DRY_RUNS, List.of())))
                .isEqualTo("The rule matches no route");
        assertThat(judge("passes A", outside)).startsWith("The rule cannot be judged without the fixture");
        assertThat(judge("errors are a/b", outside))
                .isEqualTo("The rule cannot be judged: none of its requests gets an error");
    }
}
