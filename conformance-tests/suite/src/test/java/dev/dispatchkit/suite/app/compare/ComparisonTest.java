package dev.dispatchkit.suite.app.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.app.Snapshots;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.result.Outcome;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonTest {
    private static List<String> red(String before, String after) {
        return Snapshots.sentences(Snapshots.of("GET /a", before), Snapshots.of("GET /a", after), Outcome.FAILED);
    }

    @Test
    void aRouteIsKnownByWhatItMatchesOrElseByItsHandler() {
        Snapshot before = Snapshots.of("GET /a/{id}", "", "GET /b", "handler: B.b", "GET /c", "handler: C.c");
        Snapshot after = Snapshots.of(
                "GET /a/{key}",
                "",
                "GET /bee",
                "handler: B.b",
                "PUT /d",
                "handler: D.d, pipeline: {access: {level: open}}");
        assertThat(Snapshots.sentences(before, after, Outcome.FAILED))
                .containsExactly(
                        "GET /bee is now the mapping of B.b, and GET /b no longer is",
                        "GET /c is gone; it went to C.c");
        assertThat(Snapshots.sentences(before, after, Outcome.WARNED))
                .containsExactly("GET /a/{key} is the new spelling of GET /a/{id}", "PUT /d is new, and goes to D.d");
    }

    @Test
    void routesWithTheSameMappingAreToldApartByTheirHandlers() {
        Snapshot before = Snapshots.of("GET /a", "handler: B.b");
        Snapshot after = Snapshots.of("GET /a", "handler: A.a", "GET /a", "handler: B.b");
        assertThat(Snapshots.sentences(before, after, Outcome.FAILED))
                .containsExactly("GET /a is new, and goes to A.a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{status: 403}", "allowed"})
    void aCallerWhoseAnswerBecomesKnownHidesNoOtherChange(String known) {
        String before = """
                callers: {anonymous: allowed, any user: {unknown: it fails}},
                answers: {from-origin: {a foreign origin: {status: 403}}, throws: {Gone: {status: 404}}}""";
        String after = """
                callers: {anonymous: allowed, any user: %s},
                answers: {from-origin: {a foreign origin: {reaches: handler, cors: {origin: '*'}}}, throws: {Gone: {status: 500}}}""";
        assertThat(red(before, after.formatted(known)))
                .contains(
                        "GET /a from a foreign origin now reaches the handler with a grant for any origin, where it gave 403",
                        "Gone, thrown at GET /a, now gives 500, where it gave 404");
    }

    @Test
    void aFlakyCallerHidesNoOtherChangeAndCausesNone() {
        String before = """
                callers: {anonymous: {status: 401}, any user: allowed},
                answers: {added-headers: {values: [X-A]}, throws: {Gone: {status: 404}}},
                callersByVariant: {variant: {as POST: {anonymous: {status: 401}, any user: {status: 403}}}}""";
        String flaky = "callers: {anonymous: {flaky: varies}, any user: allowed}";
        assertThat(red(before, flaky)).isEmpty();
        assertThat(red(flaky, before)).isEmpty();
        assertThat(red(before, flaky + ", answers: {throws: {Gone: {status: 500}}}"))
                .containsExactly("Gone, thrown at GET /a, now gives 500, where it gave 404");
    }

    @Test
    void aHarmlessDetailHidesNoBreakingOneOfTheSameAnswer() {
        String answer = "answers: {fetched: {status: 200, details: {%s}}}";
        assertThat(red(answer.formatted("cacheControl: [private]"), answer.formatted("etag: revalidates")))
                .containsExactly("GET /a when fetched now has an ETag that revalidates with 304,"
                        + " and no longer has Cache-Control: private");
    }

    @Test
    void whatFollowsFromAnOpeningIsNotReportedBesideIt() {
        String route = "callers: {anonymous: %1$s}, answers: {preflight: {a foreign origin: %1$s}}";
        assertThat(red(route.formatted("{status: 401}"), route.formatted("allowed")))
                .containsExactly("GET /a now lets anyone in, where it gave 401");
    }

    @Test
    void callersAndExceptionsThatChangeAlikeShareOneCaseWhoseIdIsTheFirstOnes() {
        String route = "callers: {anonymous: {status: 401}, ROLE_A: %1$s, ROLE_B: %1$s}";
        Comparison comparison = Comparison.of(
                Snapshots.of("GET /a/{id}", route.formatted("{status: 403}")),
                Snapshots.of("GET /a/{id}", route.formatted("allowed")));
        ChangeCases cases = ChangeCases.of(comparison);
        assertThat(cases.cases().get(0).id()).isEqualTo("routes/lock/GET:a:{id}/for_ROLE_A");
        assertThat(cases.cases().get(0).note())
                .isEqualTo("GET /a/{id} for ROLE_A, ROLE_B now reaches the handler, where it gave 403");
        assertThat(cases.changes())
                .extracting(change -> change.arguments().path("caller").asText())
                .containsExactly("ROLE_A", "ROLE_B");
    }

    @Test
    void aVariantIsComparedOnlyWhereItDiffersFromThePlainRequest() {
        assertThat(
                        red(
                                "pipeline: {access: {level: login}, filters: [F]}",
                                "pipeline: {access: {level: login}}, lookups: {variant: {as HEAD: {pipeline: {access: {level: open}}}}}"))
                .containsExactly(
                        "GET /a as HEAD now lets anyone in, where it needed a login",
                        "GET /a no longer passes the filter F");
    }

    @Test
    void anotherNameForWhoAnswersIsNoChange() {
        assertThat(red(
                        "callers: {anonymous: {status: 401, by: Login}}",
                        "callers: {anonymous: {status: 401, by: Guard}}"))
                .isEmpty();
    }

    @Test
    void inAnOldLockARenamedStepIsNoChangeWhereDryRunsShowWhatItDoes() {
        String route = "pipeline: {filters: [First, %s]}";
        Comparison comparison = Comparison.of(
                Snapshots.of("GET /a", "callers: {anonymous: allowed}, " + route.formatted("Old")),
                Snapshots.of("GET /a", "callers: {anonymous: allowed}, " + route.formatted("New")),
                Edition.BASIC);
        assertThat(comparison.changes()).isEmpty();
        assertThat(comparison.renames()).containsExactly(new Comparison.Rename(List.of("Old"), List.of("New")));
        assertThat(red(route.formatted("Old"), route.formatted("New"))).hasSize(1);
    }

    @Test
    void aStepThatAnotherRouteStillPassesHasNotBeenRenamed() {
        String route = "callers: {anonymous: allowed}, pipeline: {filters: [%s]}";
        Snapshot before = Snapshots.of("GET /a", route.formatted("Login"), "GET /b", route.formatted("Login"));
        Snapshot after = Snapshots.of("GET /a", route.formatted("Timer"), "GET /b", route.formatted("Login"));
        assertThat(Snapshots.sentences(before, after, Outcome.FAILED))
                .containsExactly("GET /a no longer passes the filter Login, and now passes the filter Timer");
    }

    @Test
    void anExceptionThatIsNewlyNamedOrGoneIsNoChangeUnlessItsAnswerIs() {
        String route = "callers: {anonymous: allowed}, answers: {throws: {anything else: {status: 500}%s}}";
        assertThat(red(route.formatted(""), route.formatted(", X: {status: 500}")))
                .isEmpty();
        assertThat(red(route.formatted(", X: {status: 404}"), route.formatted("")))
                .isEmpty();
        assertThat(red(route.formatted(""), route.formatted(", X: {status: 404}")))
                .hasSize(1);
    }
}
