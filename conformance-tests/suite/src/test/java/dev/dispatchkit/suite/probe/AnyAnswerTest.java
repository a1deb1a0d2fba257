package dev.dispatchkit.suite.probe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.RawServer;
import dev.dispatchkit.suite.core.report.JsonReport;
import dev.dispatchkit.suite.core.report.TerminalReport;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.result.Verdict;
import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import dev.dispatchkit.suite.probe.discovery.Targets;
import dev.dispatchkit.suite.run.ProbeRun;
import dev.dispatchkit.suite.run.Progress;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a server sends, the probe ends with its reports, and with no exception. */
@Tag("server")
class AnyAnswerTest {

    private static final List<String> NAMES = List.of(
            "ETag",
            "Last-Modified",
            "Date",
            "Expires",
            "Age",
            "Vary",
            "Cache-Control",
            "Content-Type",
            "Content-Encoding",
            "Content-Range",
            "Content-Length",
            "Transfer-Encoding",
            "Location",
            "Set-Cookie",
            "Allow",
            "Retry-After",
            "",
            "A b");
    private static final List<String> VALUES = List.of(
            "",
            "0",
            "-1",
            "9".repeat(30),
            "\"1\"",
            "W/\"1\"",
            "\"",
            "$1\\",
            "*",
            ",,",
            "\u00e9\u0000\u0085",
            "<ETag as received>",
            "gzip",
            "br",
            "zstd",
            "chunked",
            "Thu, 04 Mar 2021 10:20:30 GMT",
            "Mon, 01 Jan 0001 00:00:00 GMT",
            "Fri, 31 Dec 9999 23:59:59 -1800",
            "bytes 0-1/12",
            "bytes 5-1/0",
            "bytes 99999999999-999999999999/*",
            "bytes */12",
            "max-age=1, max-age=\"",
            "text/html; charset=utf8mb4",
            "multipart/byteranges; boundary=\\E",
            "text/event-stream",
            "a=b; Max-Age=3600.5",
            "/?token=%",
            "a,".repeat(7000),
            "a/b" + ";c=d".repeat(3000),
            "\"" + "x".repeat(15_000));
    private static final List<String> BODIES = List.of(
            "",
            "hello, world",
            "5\r\nhello\r\n0\r\n\r\n",
            "zz\r\n",
            "--\\E\r\nContent-Range: bytes 0-1/12\r\n\r\nhe\r\n--\\E--",
            "--\\E",
            "\u001f\u008b\b",
            "(\u00b5/\u00fd",
            "</script>]]>\u0000",
            "?token=" + "a".repeat(20_000));
    private static final List<Integer> STATUSES =
            List.of(206, 206, 206, 304, 304, 412, 416, 405, 500, 302, 204, 100, 999);

    private static <T> T any(List<T> values, Random random) {
        return values.get(random.nextInt(values.size()));
    }

    /** The same request gets the same answer, so that the probe goes on to its other rules. */
    private static String answer(String request, int seed) {
        String path = request.split(" ")[1];
        if (path.contains("/no/such/")) {
            return RawServer.answer(404, "");
        }
        Random ofPath = new Random(new SplittableRandom(path.hashCode() * 7919L + seed).nextLong());
        Random ofRequest = new Random(
                new SplittableRandom(request.replaceFirst("Host: .*", "").hashCode() * 7919L + seed).nextLong());
        boolean plain = request.lines().count() <= 4;
        StringBuilder head = new StringBuilder(
                "HTTP/1.1 " + (plain || ofRequest.nextInt(3) == 0 ? 200 : any(STATUSES, ofRequest)) + " \r\n");
        for (Random random : List.of(ofPath, ofRequest)) {
            for (int lines = random.nextInt(7); lines > 0; lines--) {
                head.append(any(NAMES.subList(0, plain ? 10 : NAMES.size()), random))
                        .append(": ")
                        .append(any(VALUES, random))
                        .append("\r\n");
            }
        }
        return head + "ETag: \"1\"\r\n".repeat(ofPath.nextInt(2))
                + "Last-Modified: Thu, 04 Mar 2021 10:20:30 GMT\r\n".repeat(ofPath.nextInt(2))
                + request.lines()
                        .filter(line -> line.matches("Accept-Encoding: \\w+"))
                        .map(line -> line.replace("Accept", "Content") + "\r\n")
                        .collect(joining())
                + "\r\n" + any(BODIES, plain ? ofPath : ofRequest);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void endsWithAVerdictAndItsReports(int seed, @TempDir Path folder) throws Exception {
        try (RawServer server = new RawServer((request, connection) ->
                connection.getOutputStream().write(answer(request, seed).getBytes(ISO_8859_1)))) {
            Options options = Options.of(CommandName.PROBE).with(Option.REPORT_DIR, folder);
            Run run = ProbeRun.prepare(options, Progress.SILENT)
                    .against(Targets.below(
                            server.url(),
                            IntStream.range(0, 40).mapToObj(i -> "/" + i).toList()));

            assertThat(run.verdict()).isEqualTo(Verdict.RED);
            assertThat(run.cases().stream()
                            .filter(result -> result.outcome().isJudged())
                            .map(result -> result.rule().id())
                            .distinct())
                    .hasSizeGreaterThan(30);
            assertThat(TerminalReport.of(run, true, false)).contains("RED");
            assertThat(JsonReport.read(folder).cases()).hasSameSizeAs(run.cases());
        }
    }
}
