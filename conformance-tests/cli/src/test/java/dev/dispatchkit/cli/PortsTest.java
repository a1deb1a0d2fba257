package dev.dispatchkit.cli;

import static dev.dispatchkit.cli.Cli.run;
import static dev.dispatchkit.cli.Servers.start;
import static dev.dispatchkit.cli.Servers.url;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.suite.core.report.JsonReport;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a port to another framework is told. The reference fixture stands in for it, behind a filter that takes parts away. */
@Tag("server")
class PortsTest {
    /** As the Jersey fixture of contract 1 first gave it. */
    private static final String RELEASED_ABOUT = """
            {"contract": 1, "implementation": "Jersey", "profile": "spring-7", "traits": [],
             "features": ["conditional-check", "matching", "not-found", "advice", "binding", "validation", "return-values"]}""";

    @TempDir
    Path folder;

    private static Filter announcing(String about) {
        return (request, response, chain) -> {
            if (((HttpServletRequest) request).getRequestURI().endsWith("/conformance/about")) {
                response.getWriter().write(about);
            } else {
                chain.doFilter(request, response);
            }
        };
    }

    private static Filter claiming(String profile, String... features) {
        return announcing("{\"contract\":1,\"profile\":\"" + profile + "\",\"features\":[\""
                + String.join("\",\"", features) + "\"]}");
    }

    private static Filter answering(int status, String paths) {
        return (request, response, chain) -> {
            HttpServletRequest asked = (HttpServletRequest) request;
            if ((asked.getServletPath() + Objects.toString(asked.getPathInfo(), ""))
                    .matches("(?s)/conformance" + paths)) {
                ((HttpServletResponse) response).setStatus(status);
            } else {
                chain.doFilter(request, response);
            }
        };
    }

    private List<CaseResult> reported(Outcome outcome) {
        return JsonReport.read(folder).cases().stream()
                .filter(result -> result.outcome() == outcome)
                .toList();
    }

    @Test
    void aServerThatKeepsHttpIsJudgedOnEveryCoreTopicWithNoWordOfSpring() {
        assertThat(run("check", "--embedded", "--profile", "http", "--strict", "--report-dir", folder)
                        .ends(0))
                .endsWith("GREEN\n");
        assertThat(reported(Outcome.PASSED))
                .extracting(result -> result.rule().source().title())
                .noneMatch(title -> title.contains("Spring") || title.contains("Jakarta REST"));
    }

    @Test
    void springsWaysAreWrongWhereJakartaRestSaysOtherwise() {
        run(
                        "check",
                        "--embedded",
                        "--profile",
                        "jakarta-rest",
                        "--only",
                        "interceptors,matching,not-found,exceptions,binding,views",
                        "--report-dir",
                        folder)
                .ends(1);
        assertThat(reported(Outcome.FAILED))
                .allMatch(result -> result.rule().source().title().startsWith("Jakarta REST"))
                .extracting(result -> result.rule().id())
                .containsOnly(
                        "interceptors/stop-unwinds-earlier-only",
                        "interceptors/pre-throws",
                        "interceptors/resolved-exception",
                        "interceptors/unresolved-exception",
                        "matching/trailing-slash",
                        "matching/trailing-slash-in-pattern",
                        "matching/falls-back-to-patterns",
                        "matching/variables-before-length",
                        "matching/produces-against-none",
                        "matching/overlap-across-controllers",
                        "not-found/allow-joins-mappings",
                        "not-found/wrong-content-type",
                        "exceptions/advice-order-before-closeness",
                        "exceptions/cause",
                        "exceptions/cause-before-later-class",
                        "binding/conversion-fails",
                        "binding/repeated-for-single",
                        "views/null-body");
    }

    @Test
    void claimingLittleIsRedAndMakesTheBaselineStale() throws IOException {
        Path baseline = Files.writeString(folder.resolve("b.txt"), "conditional/star\n");
        try (Application server = start(claiming("spring-7", "not-found"))) {
            assertThat(run("check", url(server)).ends(1))
                    .contains("Port next: the feature conditional-")
                    .endsWith(
                            "RED: only 1 of the 5 core topics could be judged, and a whole run needs 4 (left out: conditional, interceptors, matching, exceptions)\n");
            assertThat(run("check", url(server), "--baseline", baseline).ends(1))
                    .contains("'conditional/star' is for a feature that the fixture does not claim");
            run("check", url(server), "--only", "not-found").ends(0);
        }
    }

    @Test
    void aReleasedFixtureIsStillJudgedAsSpringAndToldWhatItLeftOut() {
        try (Application server = start(announcing(RELEASED_ABOUT))) {
            assertThat(run("check", url(server), "--report-dir", folder).ends(0))
                    .contains("profile spring-7")
                    .endsWith("GREEN: the core topic interceptors was left out\n");
            assertThat(reported(Outcome.PASSED))
                    .extracting(CaseResult::id)
                    .contains(
                            "matching/regex/digits",
                            "matching/accept-order/text",
                            "not-found/wrong-method/get",
                            "exceptions/unresolved/global");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"spring-7", "jakarta-rest"})
    void withNoRoutesOnlyA404CanPass(String profile) {
        try (Application server = start(answering(404, "/(?!about$|traces/).*"))) {
            run("check", url(server), "--profile", profile, "--report-dir", folder)
                    .ends(1);
            assertThat(reported(Outcome.PASSED))
                    .extracting(CaseResult::id)
                    .allMatch(id -> id.matches("not-found/.*|errors/well-formed/(404|missing-file)-.*"));
        }
    }

    @Test
    void aMissingRouteIsNamedOnceAndNoneOfItsCasesPasses() {
        try (Application server = start(answering(404, "/matching/(dense/.*|patterns/regex/.*)"))) {
            String out = run("check", url(server), "--report-dir", folder).ends(1);
            assertThat(out)
                    .contains(
                            "The fixture claims request-conditions, and 16 routes of that are missing",
                            "The fixture claims matching, and 2 routes of that are missing",
                            "Port next: the missing routes of matching")
                    .containsOnlyOnce("/conformance/matching/dense/a/** (d12)");
            assertThat(Pattern.compile("(?m)^FAILED").matcher(out).results()).hasSize(2);
            assertThat(reported(Outcome.PASSED))
                    .extracting(CaseResult::id)
                    .noneMatch(id -> id.matches("matching/(table-|regex/).*"))
                    .contains("matching/literal/bare");
        }
    }

    @Test
    void aPortOfTheCoreAloneIsToldOfThatFlag() {
        try (Application server = start(answering(404, "/matching/dense.*"))) {
            run("check", url(server), "--core", "--only", "matching").ends(0);
            assertThat(run("check", url(server), "--only", "matching").ends(1))
                    .contains("Every failure is outside the one-page core", "run the check with --core");
        }
    }

    /** Jakarta REST picks the class first, and gives 404 where Spring tries the next controller. */
    @Test
    void theAnswerOfJakartaRestIsNoFailureUnderHttpAndItsProfileIsSuggestedUnderSpring() {
        String rule = "matching/overlap-across-controllers";
        try (Application server = start(answering(404, "/matching/across/special/parts"))) {
            run("check", url(server), "--profile", "http", "--only", rule).ends(0);
            assertThat(run("check", url(server), "--only", rule).ends(1)).contains("give --profile jakarta-rest");
        }
    }

    @Test
    void everyFailureShowsItsRequestAndItsAnswerAndABaselineGivesEachItsOwnReason() throws IOException {
        Filter erratic = (request, response, chain) -> {
            HttpServletRequest asked = (HttpServletRequest) request;
            String tag = asked.getHeader("If-None-Match");
            if (tag == null) {
                chain.doFilter(request, response);
            } else {
                ((HttpServletResponse) response)
                        .setStatus(500 + Math.floorMod((asked.getMethod() + tag).hashCode(), 12));
            }
        };
        Path baseline = folder.resolve("baseline.txt");
        try (Application server = start(erratic)) {
            String out = run("check", url(server), "--profile", "http", "--only", "conditional")
                    .ends(1);
            assertThat(out.split("(?m)^(?=FAILED)", -1))
                    .hasSizeGreaterThan(8)
                    .filteredOn(finding -> finding.startsWith("FAILED"))
                    .allMatch(finding -> finding.contains("/conformance/conditional/")
                            && finding.matches("(?s).*(-> |response  )\\d{3}.*"));

            recordConditionalFailures(server, baseline);
        }
        assertThat(reported(Outcome.KNOWN))
                .filteredOn(result -> result.note().contains("got status")
                        && result.exchanges().size() == 1)
                .isNotEmpty()
                .allMatch(result -> result.note()
                        .contains("got status "
                                + result.exchange().orElseThrow().response().status()));
    }

    @Test
    void whatMustNotHappenProvesNothingWhereItCannot() {
        try (Application server = start(answering(500, "/exceptions/.*/throw/(late|left|scoped)"))) {
            run(
                            "check",
                            url(server),
                            "--only",
                            "exceptions/advice-order,exceptions/handler-is-local,exceptions/advice-out-of-scope",
                            "--report-dir",
                            folder)
                    .ends(2);
            assertThat(reported(Outcome.SKIPPED))
                    .filteredOn(result -> !result.id().contains("/via-"))
                    .hasSizeGreaterThanOrEqualTo(3)
                    .allMatch(result -> result.note().startsWith("it proves nothing unless exceptions/"));
        }
    }

    @Test
    void aLineForARuleThatAsksLessUnderThisProfileGetsANotice() throws IOException {
        Path baseline = Files.writeString(
                folder.resolve("b.txt"), "matching/accept-order\nconditional/later-date\nresources/range/suffix\n");
        try (Application server = start(Servers.swallowing("If-Modified-Since", "text"))) {
            assertThat(run(
                                    "check",
                                    url(server),
                                    "--profile",
                                    "http",
                                    "--only",
                                    "matching/accept-order,conditional/later-date,resources/range",
                                    "--baseline",
                                    baseline)
                            .ends(0))
                    .contains(
                            "no source of the rule binds the profile http",
                            "the rule is a should, and only warns",
                            "the profile http asks for this response")
                    .doesNotContain("STALE");
        }
    }

    @Test
    void aTableShowsEachKindOfWrongAnswer() {
        try (Application server = start(Servers.swallowing("If-None-Match", ""))) {
            assertThat(run("check", url(server), "--only", "conditional/table-head", "--profile", "http")
                            .ends(1))
                    .contains(
                            "expected  status 304\n  actual    status 200",
                            "expected  status 412\n  actual    status 200");
        }
    }

    @Test
    void theCoreNeedsNoRouteBeyondItsPageAndTheVerdictSaysWhatItIsOn() {
        String beyond =
                "(?!/about|/traces/|/conditional/(entity|checked)/|/interceptors/(plain|slow|silent)|/matching/(patterns/(literal|var|pair|regex)|specific/b|across|methods/(each|get)|media/produces)|/not-found|/exceptions/(bare|local)/throw/).*";
        try (Application server = start(answering(404, beyond))) {
            assertThat(run("check", url(server), "--core", "--report-dir", folder)
                            .ends(0))
                    .endsWith("GREEN on the core\n");
        }
        assertThat(run("report", folder).ends(0)).endsWith("GREEN on the core\n");
    }

    @Test
    void aDepartureTakesOneLineOfABaselineHoweverManyCasesShowIt() throws IOException {
        Path baseline = folder.resolve("baseline.txt");
        Filter noStar = (request, response, chain) -> chain.doFilter(
                new jakarta.servlet.http.HttpServletRequestWrapper((HttpServletRequest) request) {
                    @Override
                    public java.util.Enumeration<String> getHeaders(String name) {
                        return name.equalsIgnoreCase("If-None-Match")
                                ? java.util.Collections.enumeration(
                                        java.util.Collections.list(super.getHeaders(name)).stream()
                                                .filter(value -> !value.equals("*"))
                                                .toList())
                                : super.getHeaders(name);
                    }
                },
                response);
        try (Application server = start(noStar)) {
            recordConditionalFailures(server, baseline);
        }

        assertThat(reported(Outcome.KNOWN)).hasSizeGreaterThan(50);
        assertThat(Files.readAllLines(baseline))
                .as("the stamp, a line for reads and one for writes")
                .hasSizeLessThanOrEqualTo(3);
        assertThat(run("check", "--embedded", "--profile", "http", "--only", "conditional", "--baseline", baseline)
                        .ends(1))
                .contains("take this out of the line: 'conditional/");
    }

    private void recordConditionalFailures(Application server, Path baseline) {
        run(
                        "check",
                        url(server),
                        "--profile",
                        "http",
                        "--only",
                        "conditional",
                        "--write-baseline",
                        baseline,
                        "--report-dir",
                        folder)
                .ends(0);
    }
}
