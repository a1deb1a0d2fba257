package dev.dispatchkit.suite.probe;

import static dev.dispatchkit.suite.RawServer.answer;
import static dev.dispatchkit.suite.RawServer.answering;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.RawServer;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.HttpDates;
import dev.dispatchkit.suite.core.report.Diff;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.result.Verdict;
import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import dev.dispatchkit.suite.probe.discovery.Documents;
import dev.dispatchkit.suite.probe.discovery.ProbeScope;
import dev.dispatchkit.suite.probe.discovery.Targets;
import dev.dispatchkit.suite.run.ProbeRun;
import dev.dispatchkit.suite.run.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("server")
class ProbeTest {
    private static Run probe(RawServer server, String... paths) throws InterruptedException {
        return ProbeRun.prepare(Options.of(CommandName.PROBE), Progress.SILENT)
                .against(Targets.below(server.url(), List.of(paths)));
    }

    private static String plain(String request) {
        if (!request.contains(" /page")) {
            return answer(404, "");
        }
        String full = answer(
                request.matches("(?s).*If-Match: (W/|\"[^\r,]*stale\"\r).*")
                        ? 412
                        : request.matches("(?s).*If-None-Match: [^\r]*(\"1\"|\\*).*") ? 304 : 200,
                "",
                "ETag: \"1\"",
                "Date: " + HttpDates.format(Instant.now()));
        return request.matches("(?s)(GET|HEAD) .*") ? full : answer(405, "", "Allow: GET, HEAD");
    }

    @Test
    void passesARightServerWithSafeMethodsOnly() throws Exception {
        try (RawServer server = answering(ProbeTest::plain)) {
            Run run = probe(server, "/page");
            assertThat(run.count(Outcome.PASSED))
                    .isEqualTo(run.cases().size() - run.count(Outcome.SKIPPED))
                    .isGreaterThan(20);
            assertThat(server.requests).allMatch(request -> request.matches("(?s)(GET|HEAD|OPTIONS|TRACE) .*"));
        }
    }

    @ParameterizedTest
    @CsvSource({"302, it redirects", "401, it asks for a login", "400, it answers 400"})
    void skipsWhatItCannotJudgeAndThenHasNoVerdict(int status, String reason) throws Exception {
        try (RawServer server =
                answering(request -> answer(status, UUID.randomUUID().toString(), "Location: /elsewhere"))) {
            Run run = probe(server, "/page");
            assertThat(run.cases()).allMatch(result -> result.outcome() == Outcome.SKIPPED);
            assertThat(run.cases().get(0).note()).startsWith(reason);
            assertThat(run.verdict()).isEqualTo(Verdict.NONE);
            assertThat(server.requests).noneMatch(request -> request.contains("/elsewhere"));
        }
    }

    @Test
    void doesNotBlameAResourceThatChangesInTheMiddleOfTheRun() throws Exception {
        AtomicInteger count = new AtomicInteger();
        try (RawServer server = answering(request -> count.incrementAndGet() < 6
                ? plain(request)
                : plain(request.replace("\"1\"", "\"0\"").replace("\"2\"", "\"1\""))
                        .replace("\"1\"", "\"2\""))) {
            Run run = probe(server, "/page");
            assertThat(run.count(Outcome.FAILED)).isZero();
            assertThat(run.cases()).anyMatch(result -> result.note().equals(Resource.CHANGES));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Content-Type: text/html", "Content-Type: text/html\r\nContent-Type: text/html"})
    void warnsOfASinglePageApplication(String headers) throws Exception {
        try (RawServer server =
                answering(request -> request.contains(" /page") ? plain(request) : answer(200, "<p>", headers))) {
            assertThat(probe(server, "/page").cases().stream()
                            .filter(result -> result.outcome() == Outcome.WARNED)
                            .map(CaseResult::id))
                    .containsExactly("probe/unknown-path");
        }
    }

    private static List<String> with(Outcome outcome, Run run) {
        return run.cases().stream()
                .filter(result -> result.outcome() == outcome)
                .map(CaseResult::id)
                .toList();
    }

    private static RawServer beside(String path, RawServer.Script odd) throws IOException {
        return new RawServer((request, connection) -> {
            if (request.contains(" " + path)) {
                odd.answer(request, connection);
            } else {
                RawServer.write(connection, plain(request));
            }
        });
    }

    private static RawServer beside(String path, String answer) throws IOException {
        return beside(path, (request, connection) -> RawServer.write(connection, answer));
    }

    @ParameterizedTest
    @CsvSource({
        "404, /odd, FAILED",
        "410, /odd, FAILED",
        "404, /odd 404, PASSED",
        "401, /odd 401, PASSED",
        "200, /odd 401, FAILED",
        "302, /odd 200, FAILED",
        "401, /odd 200, FAILED",
        "503, /odd 503, PASSED",
        "204, /odd, PASSED",
        "302, /odd, SKIPPED"
    })
    void holdsAListedPathToItsStatus(int status, String line, Outcome outcome) throws Exception {
        try (RawServer server = beside("/odd", answer(status, ""))) {
            Run run = probe(server, line, "/page");
            assertThat(with(outcome, run)).contains("probe/listed-status/:odd");
            assertThat(run.verdict()).isEqualTo(outcome == Outcome.FAILED ? Verdict.RED : Verdict.GREEN);
        }
    }

    @Test
    void aDiffShowsAChangedStatusRedirectAndType() throws Exception {
        Map<String, String> answers = new ConcurrentHashMap<>(Map.of(
                "/admin",
                answer(401, ""),
                "/old",
                answer(302, "", "Location: /a"),
                "/feed",
                answer(200, "x", "Content-Type: text/xml")));
        try (RawServer server = answering(request -> answers.getOrDefault(request.split(" ")[1], answer(404, "")))) {
            Run before = probe(server, "/admin", "/old", "/feed");
            answers.putAll(Map.of(
                    "/admin",
                    answer(200, ""),
                    "/old",
                    answer(302, "", "Location: /b"),
                    "/feed",
                    answer(200, "x", "Content-Type: text/html")));
            assertThat(new Diff(before, probe(server, "/admin", "/old", "/feed"), id -> true).text(false))
                    .contains(
                            "- status 401",
                            "+ status 200",
                            "- location: /a",
                            "+ location: /b",
                            "- content-type: text/xml",
                            "+ content-type: text/html");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Content-Type: text/html; charset=utf8mb4", "Set-Cookie: a=b; Max-Age=3600.5"})
    void givesAVerdictOnAHeaderThatOtherClientsChokeOn(String header) throws Exception {
        try (RawServer server =
                answering(request -> plain(request).replace("Connection: close", "Connection: close\r\n" + header))) {
            assertThat(probe(server, "/page").verdict()).isEqualTo(Verdict.GREEN);
        }
    }

    @Test
    void judgesAPageWithANewTokenInEachAnswerByTheRulesThatNeedNoSteadyBody() throws Exception {
        try (RawServer server = beside(
                "/form",
                (request, connection) -> RawServer.write(
                        connection,
                        request.contains("Accept: junk")
                                ? answer(500, "")
                                : answer(
                                        200,
                                        request.startsWith("HEAD")
                                                ? ""
                                                : UUID.randomUUID().toString(),
                                        "Content-Type: text/html")))) {
            Run run = probe(server, "/form");
            assertThat(with(Outcome.FAILED, run)).containsExactly("probe/unusual-request/junk-accept/:form");
            assertThat(with(Outcome.PASSED, run)).contains("probe/stale-tag/:form", "probe/head-has-no-body/:form");
            assertThat(with(Outcome.SKIPPED, run)).contains("probe/head-content-length/:form");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/event-stream", "application/x-ndjson"})
    void judgesTheHeadOfAStreamAndAllOfItsNeighbour(String type) throws Exception {
        try (RawServer server = beside("/live", (request, connection) -> {
            RawServer.write(connection, "HTTP/1.1 200 \r\nContent-Type: " + type + "\r\nAge: old\r\n\r\ndata: 1\n\n");
            connection.getInputStream().read();
        })) {
            Options options = Options.of(CommandName.PROBE)
                    .with(Option.TIMEOUT, 2)
                    .with(Option.ONLY, "probe/age-syntax,probe/stale-tag");
            Run run = ProbeRun.prepare(options, Progress.SILENT)
                    .against(Targets.below(server.url(), List.of("/page", "/live")));
            assertThat(with(Outcome.FAILED, run)).containsExactly("probe/age-syntax/:live");
            assertThat(with(Outcome.PASSED, run)).containsExactly("probe/stale-tag/:page");
            assertThat(run.verdict()).isEqualTo(Verdict.RED);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "no HTTP\r\n\r\n", "HTTP/1.1 200 \r\nContent-Length: 9\r\n\r\nshort"})
    void aResourceThatGivesNoAnswerFailsAlone(String bytes) throws Exception {
        try (RawServer server = beside("/odd", bytes)) {
            Run run = probe(server, "/odd", "/page");
            assertThat(with(Outcome.FAILED, run)).containsExactly("probe/plain-get/:odd");
            assertThat(with(Outcome.PASSED, run)).contains("probe/tag-list/:page");
            assertThat(run.verdict()).isEqualTo(Verdict.RED);
        }
    }

    @Test
    void a416WithACutOffBodyFailsItsCase() throws Exception {
        try (RawServer server = answering(request ->
                request.contains("Range:") ? "HTTP/1.1 416 \r\nContent-Length: 9\r\n\r\nshort" : plain(request))) {
            Run run = probe(server, "/page");
            assertThat(with(Outcome.FAILED, run)).containsExactly("probe/unusual-request/far-range/:page");
            assertThat(run.verdict()).isEqualTo(Verdict.RED);
        }
    }

    @Test
    void waitsAsLongAsA429AsksAndThenGoesOn() throws Exception {
        AtomicInteger count = new AtomicInteger();
        List<Long> times = new CopyOnWriteArrayList<>();
        try (RawServer server = answering(request -> {
            times.add(System.nanoTime());
            return count.incrementAndGet() == 7 ? answer(429, "", "Retry-After: 1") : plain(request);
        })) {
            Run run = probe(server, "/page");
            assertThat(run.cases()).noneMatch(result -> result.note().contains("429"));
            assertThat(server.requests.get(7)).isEqualTo(server.requests.get(6));
            assertThat(times.get(7) - times.get(6)).isGreaterThanOrEqualTo(1_000_000_000L);
        }
    }

    @Test
    void aServerThatKeepsAnswering429GetsNoPassAndNoVerdict() throws Exception {
        AtomicInteger count = new AtomicInteger();
        try (RawServer server = answering(
                request -> count.incrementAndGet() > 7 ? answer(429, "", "Retry-After: 3600") : plain(request))) {
            Run run = probe(server, "/page");
            assertThat(run.cases())
                    .filteredOn(result -> result.outcome() == Outcome.PASSED)
                    .flatMap(CaseResult::exchanges)
                    .noneMatch(exchange -> exchange.response().status() == 429);
            assertThat(run.cases()).anyMatch(result -> result.note().endsWith("give a lower --rate"));
            assertThat(run.verdict()).isEqualTo(Verdict.NONE);
        }
    }

    @Test
    void sendsNoFasterThanItsRateAndNamesItself() throws Exception {
        try (RawServer server = answering(ProbeTest::plain)) {
            Options options = Options.of(CommandName.PROBE).with(Option.RATE, "100");
            long start = System.nanoTime();
            ProbeRun.prepare(options, Progress.SILENT)
                    .against(Targets.below(server.url(), List.of("/page?a", "/page?b")));
            assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo((server.requests.size() - 1) * 10_000_000L);
            assertThat(server.requests)
                    .allMatch(request -> request.matches("(?s).*\r\nUser-Agent: dispatchkit/\\d[\\w.-]+\r\n.*"));
        }
    }

    @Test
    void keepsASecretOfTheQueryOutOfEveryReportAndStillTakesABaselineThatHasIt(@TempDir Path folder) throws Exception {
        try (RawServer server = answering(request -> answer(
                404,
                "No " + request.split(" ")[1] + ", for s3cret/one",
                "Location: /login?next=%2F&access_token=other"))) {
            Options options = Options.of(CommandName.PROBE)
                    .with(Option.REPORT_DIR, folder.resolve("reports"))
                    .with(
                            Option.BASELINE,
                            Files.writeString(
                                    folder.resolve("b.txt"),
                                    "probe/listed-status/:a~3Faccess_token=s3cret%2Fone&page=2"));
            Run run = ProbeRun.prepare(options, Progress.SILENT)
                    .against(Targets.below(
                            server.url(),
                            List.of("/a?access_token=s3cret%2Fone&page=2", "/a?access_token=s3cret2&page=2")));
            assertThat(with(Outcome.KNOWN, run))
                    .containsExactly("probe/listed-status/:a~3Faccess_token=[redacted]&page=2");
            assertThat(with(Outcome.FAILED, run))
                    .containsExactly("probe/listed-status/:a~3Faccess_token=[redacted]&page=2~232");
            assertThat(folder.resolve("reports").toFile().listFiles())
                    .hasSize(4)
                    .allSatisfy(file -> assertThat(file).content().doesNotContain("s3cret", "=other"));
        }
    }

    @Test
    void skipsAnOperationThatRefusesAMadeUpValueAndSaysWhichParameterWouldHelp() throws Exception {
        String api =
                "--- {swagger: '2.0', paths: {/page: {get: {}}, /gone: {get: {}}, '/shops/{shop}': {get: {}}, '/shops/{shop}/{item}': {get: {}}}}";
        try (RawServer server = answering(ProbeTest::plain)) {
            Run run = ProbeRun.prepare(Options.of(CommandName.PROBE), Progress.SILENT)
                    .against(Targets.described(
                            server.url(), new Documents("api", api, path -> ""), ProbeScope.ALL, Headers.NONE));
            assertThat(with(Outcome.FAILED, run)).containsExactly("probe/listed-status/:gone");
            assertThat(run.notices())
                    .containsExactly(
                            "Reached 1 of 4 GET operations. --param shop=VALUE would reach the most: up to 2 more.");
        }
    }
}
