package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.report.BlockText;
import dev.dispatchkit.suite.core.report.JsonReport;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The mistakes that need no lock, each confirmed by its own request, and no alarm for their look-alikes. */
@Timeout(300)
class FindingsIT {
    @TempDir
    static Path folder;

    static Sample mistakes;
    static Path jar;
    static Run found;
    static String text;

    @BeforeAll
    static void ask() throws Exception {
        mistakes = new Sample("Mistakes", Libraries.of(Libraries.NEWEST, "web"));
        jar = mistakes.bootJar(folder);
        text = run("routes", "--app", jar, "--report-dir", folder.resolve("report"))
                .ends(1);
        found = JsonReport.read(folder.resolve("report"));
    }

    @Test
    void eachMistakeIsFoundAndNothingElse() {
        assertThat(found.cases().stream().map(result -> result.outcome() + " " + result.id()))
                .containsExactlyInAnyOrder(
                        "failed routes/tie/Mistakes.left+Mistakes.right",
                        "failed routes/tie/Mistakes.hex+Mistakes.word",
                        "failed routes/tie/Mistakes.withA+Mistakes.withB",
                        "failed routes/never-wins/GET:lost:{kind:new|old}_Mistakes.lost",
                        "failed routes/never-wins/GET:admin:users_view_users",
                        "warned routes/unused-pattern/AdminOnly:admni:~2A~2A",
                        "warned routes/unused-pattern/CORS:api:~2A~2A",
                        "warned routes/unused-pattern/quota:admin:~2A~2A",
                        "warned routes/unused-pattern/quota:reprots:~2A",
                        "failed routes/hidden-exception-handler/Late.state",
                        "passed routes/unbindable-argument",
                        "passed routes/unwritable-return-type");
        assertThat(text)
                .startsWith("route  ")
                .contains(
                        "GET /code/dddd gives 500, since Mistakes.hex and Mistakes.word match it equally well",
                        "--ask 'GET /crossed/x/x'");
    }

    @Test
    void theRequestOfEachShowsIt() throws Exception {
        Sample telling = new Sample("Mistakes", Libraries.of(Libraries.NEWEST, "web"))
                .replacing(
                        "String any() {\n            return \"early\";",
                        "String any(RuntimeException e) {\n            return \"early \" + e.getMessage();");
        try (Running running = telling.run(folder, Map.of())) {
            for (CaseResult result : found.cases().stream()
                    .filter(one -> one.outcome() != Outcome.PASSED)
                    .toList()) {
                Response answer =
                        running.send(Request.get(result.exchanges().get(0).url().replaceFirst("http://[^/]*", "")));
                if (result.id().startsWith("routes/tie")) {
                    assertThat(answer.text()).as(result.id()).contains("Ambiguous handler methods");
                } else if (result.note().contains("gives 404")) {
                    assertThat(answer.status()).as(result.id()).isEqualTo(404);
                }
            }
            assertThat(running.send(Request.get("/admin/users")).text()).startsWith("early");
        }
    }

    @Test
    void theirRemediesLeaveNothingToFind() throws Exception {
        Sample fixed = new Sample("Mistakes", Libraries.of(Libraries.NEWEST, "web"))
                .replacing("/crossed/x/{b}", "/crossed/x/{b:[a-w]+}")
                .replacing("[d-z]+", "[g-z]+")
                .replacing("params = \"b\"", "params = {\"b\", \"!a\"}")
                .replacing("@GetMapping(\"/lost/{kind:new|old}\")", "")
                .replacing("addViewController(\"/admin/users\")", "addViewController(\"/admin\")")
                .replacing("/admni/**", "/admin/**")
                .replacing("registry.addMapping(\"/api/**\");", "")
                .replacing("\"/admin/**\", \"/reprots/*\"", "\"/admin/*\"")
                .replacing("@Order(2)", "@Order(0)");
        run("routes", "--app", fixed.bootJar(folder), "--strict").ends(0);
    }

    @Test
    void aBaselineExcusesThemUntilTheyAreMended() throws Exception {
        Path baseline = Files.writeString(
                folder.resolve("baseline.txt"),
                "routes/tie\nroutes/never-wins\nroutes/hidden-exception-handler/Late.state\nroutes/tie/Gone.a+Gone.b\nprobe/tag-list\n");
        assertThat(run(
                                "routes",
                                "--app",
                                jar,
                                "--baseline",
                                baseline,
                                "--ask",
                                "GET /kept/new",
                                "--ask",
                                "POST /typed",
                                "--ask",
                                "/typed with Accept: text/csv")
                        .ends(1))
                .contains("6 accepted", "baseline.txt:4: delete this line", "the baseline has 1 line to fix")
                .containsSubsequence(
                        "GET /kept/new\n",
                        "  handler       Mistakes.partTaker\n",
                        "  throws        IllegalStateException: Early.any\n",
                        "  lost          Mistakes.kept (/kept/{kind:new|old}): it matches, and ranks lower by its pattern\n",
                        "  lost          static files (/**): it matches, and an earlier handler mapping has taken the request\n",
                        "POST /typed\n",
                        "  response      405\n",
                        "Mistakes.csv (/typed): the request does not meet its method [GET]",
                        "GET /typed with Accept: text/csv\n",
                        "Mistakes.anyType (/typed): it matches, and ranks lower by its produces");
    }

    @Test
    void aLockThatIsJustWrittenOpensWhateverItsPatternsHold() throws Exception {
        Path odd = new Sample("Bare", Libraries.of(Libraries.NEWEST, "web"))
                .with("@GetMapping({\"/no\\u00a0break\", \"/two  spaces\"}) void odd() {}")
                .bootJar(folder);
        run("routes", "--app", odd, "--write-lock", folder.resolve("odd.lock")).ends(0);

        assertThat(Locks.blocks(folder.resolve("odd.lock")))
                .extracting(BlockText::title)
                .contains("GET /no%C2%A0break", "GET /two%20%20spaces");
    }

    /** Beyond some size, Spring is asked, also by dry runs, through a copy of its mapping that holds fewer methods. */
    @Test
    void aLargeApplicationGetsTheSameAnswers() throws Exception {
        String filler = IntStream.range(0, 2001)
                .mapToObj(i -> "@GetMapping(\"/filler/" + i + "/{id}\") void filler" + i + "() {}")
                .collect(joining("\n"));
        Path large = new Sample("Mistakes", Libraries.of(Libraries.NEWEST, "web"))
                .with(filler)
                .bootJar(folder);
        run("routes", "--app", large, "--report-dir", folder.resolve("large")).ends(1);
        Run other = JsonReport.read(folder.resolve("large"));
        assertThat(other.routes().rows().stream()
                        .filter(row -> !row.latest().key().title().contains("/filler/")))
                .containsExactlyElementsOf(found.routes().rows());
        assertThat(other.cases().stream().map(CaseResult::note))
                .containsExactlyElementsOf(
                        found.cases().stream().map(CaseResult::note).toList());
        assertThat(run("diff", folder.resolve("report"), folder.resolve("large"))
                        .ends(1))
                .contains("routes/lock/GET:filler:7:{id}", "+ handler: Mistakes.filler7", "2001 of ");
    }
}
