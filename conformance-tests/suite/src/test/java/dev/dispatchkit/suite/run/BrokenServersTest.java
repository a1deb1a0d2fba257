package dev.dispatchkit.suite.run;

import static dev.dispatchkit.suite.RawServer.ABOUT;
import static dev.dispatchkit.suite.RawServer.answer;
import static dev.dispatchkit.suite.RawServer.answering;
import static dev.dispatchkit.suite.RawServer.fixture;
import static dev.dispatchkit.suite.RawServer.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import com.github.tomakehurst.wiremock.http.Fault;
import dev.dispatchkit.suite.RawServer;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.result.Verdict;
import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever a server does, the run ends, is not green, names the cause and leaves its reports. The heap is 256 MiB. */
@Timeout(60)
@Tag("server")
class BrokenServersTest {
    @TempDir
    Path reports;

    private Run check(String url, String... only) throws InterruptedException {
        Options options = Options.of(CommandName.CHECK)
                .with(Option.URL, url)
                .with(Option.TIMEOUT, 2)
                .with(Option.REPORT_DIR, reports);
        for (String glob : only) {
            options = options.with(Option.ONLY, glob);
        }
        Run run = FixtureCheck.prepare(options, Progress.SILENT).run();
        assertThat(run.verdict()).isNotEqualTo(Verdict.GREEN);
        assertThat(reports.resolve("summary.md")).content().contains(run.conclusion());
        assertThat(reports.resolve("report.json")).isNotEmptyFile();
        return run;
    }

    static Stream<Arguments> slowScripts() {
        RawServer.Script silent = (request, connection) -> Thread.sleep(60_000);
        return Stream.of(
                Arguments.of("timed out: no complete response within 2 s", silent),
                Arguments.of("timed out: the body did not end within 2 s", endless("HTTP/1.1 200 \r\n\r\n", "x", 100)));
    }

    static Stream<Arguments> scripts() {
        return Stream.of(
                Arguments.of("the body is longer than 1 MiB", endless("HTTP/1.1 200 \r\n\r\n", "x".repeat(1 << 16), 0)),
                Arguments.of(
                        "more than 200 header lines", endless("HTTP/1.1 200 \r\n", "X-More: 1\r\n".repeat(100), 0)),
                Arguments.of("a line of over 16384 bytes", endless("HTTP/1.1 200 \r\nX-Long: ", "x".repeat(4096), 0)),
                Arguments.of("more than 8 interim responses", endless("", "HTTP/1.1 100 \r\n\r\n", 0)),
                Arguments.of("not readable HTTP", endless("SSH-2.0-other\r\n", "", 1000)),
                Arguments.of("closed or reset in mid-body", (RawServer.Script)
                        (request, connection) -> write(connection, "HTTP/1.1 200 \r\nContent-Length: 9\r\n\r\nhalf")));
    }

    private static RawServer.Script endless(String start, String more, int pause) {
        return (request, connection) -> {
            write(connection, start);
            while (true) {
                write(connection, more);
                Thread.sleep(pause);
            }
        };
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("scripts")
    void givesNoVerdictAndNamesTheCause(String cause, RawServer.Script script) throws Exception {
        try (RawServer server = fixture(script)) {
            Run run = check(server.url());
            assertThat(run.verdict()).isEqualTo(Verdict.NONE);
            assertThat(run.cases().get(0).note()).contains(cause);
            assertThat(server.requests).as("the run ends early").hasSizeLessThan(200);
        }
    }

    /** These runs spend their time waiting for deadlines, so they wait side by side. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("slowScripts")
    @Execution(ExecutionMode.CONCURRENT)
    void givesNoVerdictOnAServerThatNeverFinishes(String cause, RawServer.Script script) throws Exception {
        givesNoVerdictAndNamesTheCause(cause, script);
    }

    @ParameterizedTest
    @EnumSource(Fault.class)
    void survivesEachFaultOfWireMock(Fault fault) throws Exception {
        assertThat(onWireMock(WireMock.aResponse().withFault(fault))
                        .cases()
                        .get(0)
                        .note())
                .containsAnyOf("closed or reset", "not readable HTTP");
    }

    @Test
    void inflatesNoCompressionBomb() throws Exception {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bomb)) {
            for (int i = 0; i < 300; i++) {
                out.write(new byte[1 << 20]);
            }
        }
        Run run =
                onWireMock(WireMock.ok().withHeader("Content-Encoding", "gzip").withBody(bomb.toByteArray()));
        assertThat(run.cases().get(0).note()).contains("compressed with gzip, which the request did not ask for");
    }

    private Run onWireMock(ResponseDefinitionBuilder answer) throws InterruptedException {
        WireMockServer server = new WireMockServer(WireMockConfiguration.options()
                .dynamicPort()
                .bindAddress("127.0.0.1")
                .disableRequestJournal());
        server.start();
        try {
            server.stubFor(WireMock.any(WireMock.anyUrl()).willReturn(answer));
            server.stubFor(WireMock.get("/conformance/about").willReturn(WireMock.okJson(ABOUT)));
            return check("127.0.0.1:" + server.port());
        } finally {
            server.stop();
        }
    }

    @Test
    void seesABodyAfterA304OrAHead() throws Exception {
        try (RawServer server = fixture(
                (request, connection) -> write(connection, answer(request.startsWith("HEAD") ? 404 : 304, "stray")))) {
            assertThat(check(server.url(), "conditional/no-body/entity", "not-found/head")
                            .cases())
                    .hasSizeGreaterThanOrEqualTo(2)
                    .allMatch(result -> result.message().equals("expected no body but got a body of 5 bytes: 'stray'"));
        }
    }

    @Test
    void keepsTheResultsSoFarWhenTheServerDies() throws Exception {
        AtomicInteger left = new AtomicInteger(50);
        try (RawServer server = answering(request -> left.decrementAndGet() < 0 ? "" : answer(200, ABOUT))) {
            Run run = check(server.url());
            assertThat(run.cases().get(0).outcome().isJudged()).isTrue();
            assertThat(run.cases().get(1000).note()).startsWith("not run: the server stopped answering");
            assertThat(server.requests).hasSizeLessThan(70);
        }
    }

    @Test
    void takesAServerThatAnswers200ToEverythingForNoFixture() throws Exception {
        try (RawServer server = answering(any -> answer(200, "OK"))) {
            assertThatThrownBy(() -> check(server.url())).hasMessageContaining("No fixture found");
        }
    }

    @Test
    void failsAFixtureThatAnswers200AndALargeBodyToEverything() throws Exception {
        String large = answer(200, "<".repeat(20_000), "X-Large: " + "<".repeat(16_000));
        try (RawServer server = fixture((request, connection) -> write(connection, large))) {
            assertThat(check(server.url()).count(Outcome.FAILED)).isGreaterThan(500);
        }
    }

    @Test
    void pointsToTheApplicationsLogIfTheFixturesDescriptionGives500() throws Exception {
        try (RawServer server = answering(any -> answer(500, "failed"))) {
            assertThatThrownBy(() -> check(server.url()))
                    .hasMessageContaining("answered 500. A filter or an interceptor may fail");
        }
    }
}
