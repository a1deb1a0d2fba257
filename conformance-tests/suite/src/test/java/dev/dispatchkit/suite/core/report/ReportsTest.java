package dev.dispatchkit.suite.core.report;

import static dev.dispatchkit.suite.Runs.exchange;
import static dev.dispatchkit.suite.Runs.result;
import static dev.dispatchkit.suite.Runs.run;
import static dev.dispatchkit.suite.core.result.Outcome.FAILED;
import static dev.dispatchkit.suite.core.result.Outcome.PASSED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.result.Shard;
import dev.dispatchkit.suite.core.result.StoredCases;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportsTest {
    private static final String HOSTILE =
            "</pre><script>alert(1)</script>]]>```\n# @team \u001b[2J\u0000\u202e' $(touch x) `y`";

    @TempDir
    Path folder;

    private static Run hostile() {
        Exchange exchange = exchange("http://server/a", 200, Headers.NONE.with("X-Odd", HOSTILE), HOSTILE);
        Stream<CaseResult> cases = Stream.of(Outcome.values())
                .map(outcome -> result(
                        "t/" + outcome,
                        outcome,
                        exchange,
                        new Exchange("GET", "http://server/b", Headers.NONE.with("If-None-Match", HOSTILE), "", null)))
                .map(plain -> StoredCases.read(
                        plain.id(),
                        plain.rule(),
                        plain.outcome(),
                        HOSTILE,
                        List.of(new Mismatch("a tag", HOSTILE)),
                        plain.exchanges()));
        return new Run(
                new Run.Subject(
                        "check",
                        "http://server",
                        List.of("http://server"),
                        HOSTILE,
                        "spring-7",
                        List.of(),
                        Shard.WHOLE),
                false,
                cases.toList(),
                List.of(HOSTILE),
                List.of(HOSTILE));
    }

    @Test
    void junitXmlIsValidAgainstSurefiresSchema() throws Exception {
        ReportFolder.write(hostile(), folder);
        SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI)
                .newSchema(new File("target/surefire-schema/resources/xsd/surefire-test-report.xsd"))
                .newValidator()
                .validate(new StreamSource(folder.resolve("junit.xml").toFile()));
        assertThat(folder.resolve("junit.xml"))
                .content()
                .contains("tests=\"7\" failures=\"2\" errors=\"1\" skipped=\"2\"");
    }

    @Test
    void reportJsonIsValidAgainstItsSchemaAndReadsBackWhole() throws IOException {
        ReportFolder.write(hostile(), folder);
        String json = Files.readString(folder.resolve("report.json"));
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Files.readString(Path.of("../../docs/report.schema.json")));
        assertThat(schema.validate(json, InputFormat.JSON)).isEmpty();
        assertThat(schema.validate(json.replace("\"outcome\":\"known\"", "\"outcome\":\"fine\""), InputFormat.JSON))
                .hasSize(1);

        ReportFolder.write(JsonReport.read(folder), folder.resolve("again"));
        assertThat(folder.resolve("again/report.json")).hasContent(json);
    }

    /** The stored file is never changed: it stands for what users have kept. */
    @Test
    void aStoredReportOfFormat1StillOpensWhole() throws IOException {
        Path stored = Path.of("src/test/resources/report-1.json");
        ReportFolder.write(JsonReport.read(stored), folder);
        assertThat(Json.parse(Files.readString(folder.resolve("report.json"))))
                .isEqualTo(Json.parse(Files.readString(stored)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"formatVersion\":2,\"cases\":[]} | has formatVersion 2, and this dispatchkit reads up to 1",
                "[] | it has no formatVersion",
                "{\"formatVersion\":1 | report.json:1: this is not valid JSON"
            })
    void refusesWhatItCannotRead(String content, String message) throws IOException {
        Files.writeString(folder.resolve("report.json"), content);
        assertThatThrownBy(() -> JsonReport.read(folder)).hasMessageContaining(message);
    }

    @Test
    void whatAServerSendsStaysText() throws IOException {
        ReportFolder.write(hostile(), folder);
        assertThat(folder.resolve("report.html"))
                .content()
                .doesNotContain("<script>alert", "\u202e")
                .contains("&lt;script&gt;alert");
        assertThat(Files.readAllLines(folder.resolve("summary.md")).stream()
                        .filter(line -> line.contains("script") || line.contains("@team")))
                .isNotEmpty()
                .allMatch(line -> line.startsWith("    ") || line.matches("`[^`]*`"));
        assertThat(TerminalReport.of(hostile(), true, false)).doesNotContain("\u001b", "\u0000", "\u202e");
    }

    @ParameterizedTest
    @ValueSource(strings = {"it's $(echo no) `echo no` \"$HOME\" \\ !", "line\nbreak \u001b ' é"})
    void theCurlLineHandsAValueOverUnchanged(String value) throws Exception {
        String line = Shell.curl(new Exchange(
                "GET", "http://server/", Headers.NONE.with("X", value).with("Accept", "a"), "", null));
        Process shell = new ProcessBuilder("bash", "-c", "curl() { printf %s \"$3\"; }; " + line).start();
        assertThat(shell.getInputStream()).hasBinaryContent(("X: " + value).getBytes(UTF_8));
    }

    @Test
    void aRuleThatFailsOftenIsShownOnceByItsSimplestInput() {
        Run run = run(
                result("t/a/long", FAILED, exchange("http://server/longer", 200, Headers.NONE, "")),
                result("t/a/short", FAILED, exchange("http://server/a", 200, Headers.NONE, "")));
        assertThat(TerminalReport.of(run, false, false))
                .doesNotContain("t/a/long")
                .contains("""
            FAILED  t/a/short   (must; RFC 9110, section 1)
              It holds
              expected  status 304
              actual    status 200
              also      1 more case of this rule
              response  200
              again     curl -i -H Accept: http://server/a
                        dispatchkit check http://server --only t/a/short
            """);
    }

    @Test
    void aStrayEventMarksOneRowOfATrace() {
        CaseResult plain = result("t/a", FAILED);
        CaseResult traced = StoredCases.read(
                "t/a",
                plain.rule(),
                FAILED,
                "",
                List.of(new Mismatch("pre:B after:A", "pre:B after:B after:A")),
                List.of());
        assertThat(TraceView.of(traced).get(0).rows())
                .containsExactly(
                        new TraceView.Row("pre:B", "pre:B", false),
                        new TraceView.Row("", "after:B", true),
                        new TraceView.Row("after:A", "after:A", false));
    }

    @Test
    void aDiffSeesAChangedPartAndNoChangedBoundaryOrEchoedHost() {
        BiFunction<String, String, Run> parts = (random, part) -> run(result(
                "t/a",
                PASSED,
                exchange(
                        "http://server/a",
                        206,
                        Headers.NONE.with("Content-Type", "multipart/byteranges; boundary=" + random),
                        "--" + random + "\nHost: " + random + ":80\n" + part + "\n--" + random + "--")));
        assertThat(new Diff(parts.apply("Qx1", "ab"), parts.apply("Zk2", "ab"), id -> true).isEmpty())
                .isTrue();
        assertThat(new Diff(parts.apply("Qx1", "ab"), parts.apply("Zk2", "cd"), id -> true).text(false))
                .contains("t/a\n  - body ab\n  + body cd\n");
    }

    @Test
    void aDiffSeesAChangedAnswerAndNoChangedDateOrPort() {
        BiFunction<Integer, String, Run> at = (port, allow) -> run(result(
                "t/a",
                PASSED,
                exchange(
                        "http://server:" + port + "/a",
                        405,
                        Headers.NONE
                                .with("Allow", allow)
                                .with("Location", "http://server:" + port + "/b")
                                .with("Expires", "Thu, 04 Mar 2021 10:20:3" + port + " GMT"),
                        UUID.randomUUID().toString())));
        assertThat(new Diff(at.apply(1, "GET, PUT"), at.apply(2, "PUT,GET"), id -> true).isEmpty())
                .isTrue();
        assertThat(new Diff(at.apply(1, "GET, PUT"), at.apply(2, "GET"), id -> true).text(false))
                .contains("t/a\n  - allow: GET, PUT\n  + allow: GET\n");
    }
}
