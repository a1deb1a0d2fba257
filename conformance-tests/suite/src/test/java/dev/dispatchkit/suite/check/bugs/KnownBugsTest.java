package dev.dispatchkit.suite.check.bugs;

import static dev.dispatchkit.suite.Runs.result;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.rule.Aspect;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KnownBugsTest {
    private static List<Mismatch> status(int seen) {
        return List.of(new Mismatch("status 200", "status " + seen, List.of(new Aspect.Status(200, seen))));
    }

    private static CaseResult ifRange(int status) {
        CaseResult failed = result("resources/if-range", Outcome.FAILED);
        return new CaseResult(failed.id(), failed.rule(), status(status), Reason.NONE, List.of());
    }

    private static CaseResult on(String spring, CaseResult result) {
        return KnownBugs.excuse(List.of(result), Map.of("spring", spring)).get(0);
    }

    @Test
    void aBugIsAWarningThatNamesItsMend() {
        CaseResult excused = on("7.0.10", ifRange(206));
        assertThat(excused.outcome()).isEqualTo(Outcome.WARNED);
        assertThat(excused.note()).startsWith("known bug of Spring 7.0.10: ").endsWith("; fixed in Spring 7.1.0");
    }

    @ParameterizedTest
    @CsvSource({"7.1.0, 206", "6.2.19, 206", "8.0.0, 206", "null, 206", "7.0.10, 500"})
    void anotherReleaseOrAnotherFaultStaysRed(String spring, int actual) {
        assertThat(on(spring, ifRange(actual)).outcome()).isEqualTo(Outcome.FAILED);
    }

    @Test
    void anOpenRangeEndsWithItsLastLineAndABugMayNeedTwoComponents() {
        assertThat(KnownBugs.of(Map.of("jetty", "12.1.99")))
                .extracting(KnownBug::name)
                .containsExactly("length-on-304", "upload-type-in-capitals");
        assertThat(KnownBugs.of(Map.of("jetty", "12.2.0"))).isEmpty();
        assertThat(KnownBugs.of(Map.of("jetty", "12.0.20", "spring", "6.2.19")))
                .extracting(KnownBug::name)
                .contains("two-types-for-ranges");
    }

    @Test
    void eachEntryNamesCasesThatExistAndSaysHowTheyFail() {
        assertThat(KnownBugs.all()).isNotEmpty().allSatisfy(bug -> {
            assertThat(bug.symptoms()).isNotEmpty();
            assertThat(bug.cases())
                    .isNotEmpty()
                    .allMatch(glob -> glob.toString().startsWith("probe/")
                            || Catalog.cases().stream().anyMatch(one -> glob.matches(one.id())));
        });
    }

    @Test
    void aBugIsKnownByItsSymptomInAnyCase() {
        CaseResult other = result("t/any", Outcome.FAILED);
        Function<Headers, Outcome> outcome = headers -> on(
                        "7.0.10",
                        new CaseResult(
                                other.id(),
                                other.rule(),
                                status(206),
                                Reason.NONE,
                                List.of(new Exchange(
                                        "GET",
                                        "http://server/a",
                                        headers,
                                        "",
                                        new Response(206, Headers.NONE, new byte[0], false)))))
                .outcome();

        assertThat(outcome.apply(Headers.NONE.with("If-Range", "x"))).isEqualTo(Outcome.WARNED);
        assertThat(outcome.apply(Headers.NONE)).isEqualTo(Outcome.FAILED);
    }

    @Test
    void theBugThatListsACaseGoesBeforeOneThatItsRequestOnlyResembles() {
        CaseResult listed = result("not-found/any-accept/junk", Outcome.FAILED);
        Exchange exchange = new Exchange(
                "GET",
                "http://server/a",
                Headers.NONE.with("Accept", "junk"),
                "",
                new Response(500, Headers.NONE, new byte[0], false));
        List<CaseResult> failed =
                List.of(new CaseResult(listed.id(), listed.rule(), status(500), Reason.NONE, List.of(exchange)));

        assertThat(KnownBugs.excuse(failed, Map.of("boot", "3.1.0", "spring", "6.0.9"))
                        .get(0)
                        .note())
                .endsWith("fixed in Boot 3.1.4");
        assertThat(KnownBugs.excuse(failed, Map.of("spring", "6.0.9")).get(0).note())
                .endsWith("fixed in Spring 6.0.19");
    }
}
