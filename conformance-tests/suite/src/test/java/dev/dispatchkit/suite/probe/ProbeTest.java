package dev.dispatchkit.suite.probe;

import static dev.dispatchkit.suite.RawServer.answer;
import static dev.dispatchkit.suite.RawServer.answering;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.RawServer;
import dev.dispatchkit.suite.discovery.Targets;
import dev.dispatchkit.suite.gate.ProbeRun;
import dev.dispatchkit.suite.gate.Progress;
import dev.dispatchkit.suite.gate.Settings;
import dev.dispatchkit.suite.result.CaseResult;
import dev.dispatchkit.suite.result.Outcome;
import dev.dispatchkit.suite.result.Run;
import dev.dispatchkit.suite.result.Verdict;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProbeTest {
    private static Run probe(RawServer server, String... paths) throws InterruptedException {
        return new ProbeRun(new Settings(), Progress.SILENT).against(Targets.below(server.url(), List.of(paths)));
    }

    private static String plain(String request) {
        if (!request.contains(" /page")) {
            return answer(404, "");
        }
        String full =
                answer(request.contains("If-None-Match") && request.contains("\"1\"") ? 304 : 200, "", "ETag: \"1\"");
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
    @CsvSource({"302, it redirects", "401, it asks for a login", "404, it answers 404", "200, the resource changes"})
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
        try (RawServer server = answering(request -> count.incrementAndGet() < 11
                ? plain(request)
                : plain(request.replace("\"1\"", "\"0\"").replace("\"2\"", "\"1\""))
                        .replace("\"1\"", "\"2\""))) {
            Run run = probe(server, "/page");
            assertThat(run.count(Outcome.FAILED)).isZero();
            assertThat(run.cases()).anyMatch(result -> result.note().equals(Resource.CHANGES));
        }
    }

    @Test
    void warnsOfASinglePageApplication() throws Exception {
        try (RawServer server = answering(request ->
                request.contains(" /page") ? plain(request) : answer(200, "<p>", "Content-Type: text/html"))) {
            assertThat(probe(server, "/page").cases().stream()
                            .filter(result -> result.outcome() == Outcome.WARNED)
                            .map(CaseResult::id))
                    .containsExactly("probe/unknown-path");
        }
    }
}
