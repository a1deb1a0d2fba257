package dev.dispatchkit.cli;

import static dev.dispatchkit.cli.Cli.run;
import static dev.dispatchkit.cli.Servers.start;
import static dev.dispatchkit.cli.Servers.swallowing;
import static dev.dispatchkit.cli.Servers.url;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.suite.core.report.JsonReport;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code check}, {@code report} and {@code diff}, as a user calls them. */
@Tag("server")
class CheckTest {
    private static final String FEW = "conditional/current-tag,not-found/unknown-path";

    static Application right;
    static Application wrong;

    @TempDir
    Path folder;

    @BeforeAll
    static void startServers() {
        right = start();
        wrong = start(swallowing("If-None-Match", ""));
    }

    @AfterAll
    static void stopServers() {
        right.close();
        wrong.close();
    }

    @Test
    void theBundledServerIsStrictlyGreenAndSkipsOnlyTheShutdownAndWhatItDoesNotClaim() {
        assertThat(run("check", "--embedded", "--strict", "--report-dir", folder)
                        .ends(0))
                .endsWith("GREEN\n");
        assertThat(JsonReport.read(folder).cases())
                .filteredOn(result ->
                        result.outcome() == Outcome.SKIPPED && !result.reason().is(Reason.Kind.UNCLAIMED))
                .hasSize(3)
                .allMatch(result -> result.note().startsWith("needs --start"));
    }

    @Test
    void takesAHostAndPortOrATrailingSlash() {
        run("check", "127.0.0.1:" + right.port(), "--only", FEW).ends(0);
        run("check", url(right) + "/", "--only", FEW).ends(0);
    }

    @Test
    void whatGivesNoVerdictSaysWhy() throws IOException {
        run("check").refuses("Give the server's URL, --app and the built file, or --embedded");
        run("check", "").refuses("The URL is empty");
        run("check", "ftp://host").refuses("is not a base URL");
        run("check", "127.0.0.1:" + Cli.freePort()).refuses("Cannot reach");
        run("check", url(right) + "/other").refuses("No fixture found");
        run("check", url(right), "--only", "conditional,nothing").refuses("No rule or case matches 'nothing'");
        run("check", url(right), "--profile", "spring-4").refuses("The profiles are http, jakarta-rest, spring-5");
        run("check", url(right), "--timeout", "soon").refuses("--timeout takes a number");
        run("check", url(right), "--shard", "3/2").refuses("is not a shard");
        run("check", url(right), "--baseline", folder.resolve("none")).refuses("no such file");
        assertThat(run("check", url(right), "--only", "lifecycle/new-requests-refused")
                        .ends(2))
                .contains("no case was judged");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"contract\":2} | has contract version 2",
                "{\"contract\":1,\"features\":[\"matchng\"]} | the unknown feature \"matchng\""
            })
    void refusesAFixtureThatItDoesNotUnderstand(String about, String message) {
        try (Application server = start(
                (Filter) (request, response, chain) -> response.getWriter().write(about))) {
            run("check", url(server)).refuses(message);
        }
    }

    @Test
    void aProfileOverridesTheAnnouncedOne() {
        assertThat(run("check", url(right), "--only", "matching/trailing-slash", "--profile", "spring-5")
                        .ends(1))
                .contains("--profile spring-5 --only");
    }

    @Test
    void aWarningIsRedOnlyInAStrictRun() {
        try (Application server = start((Filter) (request, response, chain) ->
                chain.doFilter(request, new HttpServletResponseWrapper((HttpServletResponse) response) {
                    @Override
                    public void setHeader(String name, String value) {
                        super.setHeader(name.replace("Content-Range", "X-Range"), value);
                    }

                    @Override
                    public void addHeader(String name, String value) {
                        super.addHeader(name.replace("Content-Range", "X-Range"), value);
                    }
                }))) {
            assertThat(run("check", url(server), "--only", "resources/416-names-length")
                            .ends(0))
                    .contains("WARNED");
            run("check", url(server), "--only", "resources/416-names-length", "--strict")
                    .ends(1);
        }
    }

    @Test
    void aBaselineIsWrittenUsedAndOutgrown() throws IOException {
        Path file = folder.resolve("baseline.txt");
        run("check", url(wrong), "--only", FEW).ends(1);
        run("check", url(wrong), "--only", FEW, "--write-baseline", file).ends(0);
        String written = Files.readString(file);
        assertThat(run("check", url(wrong), "--only", FEW, "--baseline", file).ends(0))
                .contains("4 known");
        run("check", url(wrong), "--only", FEW + ",conditional/head", "--baseline", file)
                .ends(1);
        run("check", url(right), "--only", "not-found/unknown-path", "--baseline", file)
                .ends(0);
        assertThat(run("check", url(right), "--only", FEW, "--baseline", file).ends(1))
                .contains(file + ":2: delete this line");

        run("check", url(right) + "/other", "--write-baseline", file).ends(2);
        assertThat(file).hasContent(written);
    }

    @Test
    void aRunThatStopsShortLeavesNoOldGreenReport() {
        run("check", url(right), "--only", FEW, "--report-dir", folder).ends(0);
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("report.json", "junit.xml", "report.html", "summary.md");
        run("check", url(right) + "/other", "--report-dir", folder).ends(2);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void shardsMergeIntoTheWholeRunAndNoneMayBeMissing() {
        for (int i = 1; i <= 3; i++) {
            run("check", url(wrong), "--only", FEW, "--shard", i + "/3", "--report-dir", folder.resolve("s" + i));
        }
        run("check", url(wrong), "--only", FEW, "--report-dir", folder.resolve("whole"))
                .ends(1);

        run(
                        "report",
                        folder.resolve("s3"),
                        folder.resolve("s1"),
                        folder.resolve("s2"),
                        "--report-dir",
                        folder.resolve("merged"))
                .ends(1);
        run("diff", folder.resolve("whole"), folder.resolve("merged")).ends(0);
        run("report", folder.resolve("s3"), folder.resolve("s1")).refuses("Shard 2/3 is missing");
        run("report", folder.resolve("s1"), folder.resolve("s1")).refuses("is given twice");
    }

    @Test
    void twoServersAreComparedAndSetSideBySide() {
        run("check", url(right), "--only", FEW, "--report-dir", folder.resolve("right"));
        run("check", url(wrong), "--only", FEW, "--report-dir", folder.resolve("wrong"));
        assertThat(run("diff", folder.resolve("right"), folder.resolve("wrong")).ends(1))
                .contains("conditional/current-tag", "- status 304", "+ status 200")
                .doesNotContain("unknown-path");
        assertThat(run("report", folder.resolve("right"), folder.resolve("wrong"))
                        .ends(1))
                .contains("1 of 2 servers are green");
    }

    @ParameterizedTest
    @ValueSource(strings = {"check", "probe"})
    void credentialsAppearInNoOutput(String command) throws IOException {
        String url = url(wrong).replace("//", "//user:url-secret@")
                + (command.equals("probe") ? "/conformance/conditional/entity/both" : "");
        Cli call = run(
                command,
                url,
                "--only",
                command.equals("probe") ? "probe" : FEW,
                "--verbose",
                "--header",
                "X-Key: Bearer header-secret",
                "--header",
                "Cookie: id=given-secret",
                "--report-dir",
                folder,
                "--write-baseline",
                folder.resolve("b"));
        StringBuilder all = new StringBuilder(call.ends(0) + call.err());
        for (File file : folder.toFile().listFiles()) {
            all.append(Files.readString(file.toPath()));
        }
        assertThat(all)
                .contains("[redacted]")
                .doesNotContain("-secret", Base64.getEncoder().encodeToString("user:url-secret".getBytes(UTF_8)));
    }

    @Test
    void aLoginWallOverPartOfTheFixtureIsOneCause() {
        try (Application server = start((Filter) (request, response, chain) -> {
            if (((HttpServletRequest) request).getMethod().equals("GET")) {
                chain.doFilter(request, response);
            } else {
                ((HttpServletResponse) response).setStatus(403);
            }
        })) {
            assertThat(run("check", url(server), "--only", "not-found").ends(2))
                    .contains("CAUSE   A login wall or CSRF protection", " 0 failed");
        }
    }
}
