package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Harmless changes are green, and each cause of a red gate is told once. */
class SeverityIT {
    private static final List<Request> OF_CLIENTS = List.of(
            Request.get("/books"),
            Request.get("/books/1"),
            Request.get("/books/2"),
            Request.get("/books/x"),
            Request.get("/books?size=x"),
            Request.get("/loans"),
            Request.get("/nothing"));

    @TempDir
    static Path folder;

    static Path original;
    static Path lock;

    static Sample lending(String boot) throws Exception {
        return new Sample(
                "Lending",
                Libraries.of(
                        boot,
                        "web",
                        "security",
                        "actuator",
                        "validation",
                        "org.springframework:spring-tx",
                        "io.swagger.core.v3:swagger-annotations-jakarta:2.2.30"));
    }

    private static Sample lending() throws Exception {
        return lending(Libraries.NEWEST);
    }

    @BeforeAll
    static void lock() throws Exception {
        original = lending().bootJar(folder);
        lock = folder.resolve("dispatchkit.lock");
        run("lock", "--app", original, "--lock", lock).ends(0);
    }

    private static List<String> answers(Path jar) throws Exception {
        List<String> answers = new ArrayList<>();
        try (Running running = Running.jar(jar)) {
            for (Request request : OF_CLIENTS) {
                Response answer = running.send(request);
                answers.add(answer.status() + (answer.status() == 200 ? answer.text() : ""));
            }
        }
        return answers;
    }

    private static String red(Sample sample) throws Exception {
        Path reports = folder.resolve("red");
        String out = run("routes", "--app", sample.bootJar(folder), "--lock", lock, "--report-dir", reports)
                .ends(1);
        assertThat(out)
                .containsOnlyOnce("To repeat this run:")
                .doesNotContain("--only", "The same for The ")
                .hasSizeLessThan(3000);
        assertThat(reports.resolve("summary.md"))
                .content()
                .containsOnlyOnce("To repeat the run:")
                .hasSizeLessThan(4500);
        return out;
    }

    @Test
    void aRefactoringIsGreenAndListedAndRedOnlyIfExact() throws Exception {
        Path refactored = lending()
                .replacing("class Books {", """
                        class BookController {
                            @GetMapping("/loans/overdue") List<Loan> overdue() { return List.of(); }
                            @ResponseStatus(HttpStatus.CONFLICT) static class AlreadyLent extends RuntimeException {}
                        """)
                .replacing("@Rationed\n", "@Rationed @org.springframework.transaction.annotation.Transactional\n")
                .replacing("@MayBeMissing\n", "")
                .replacing("/books/{id}", "/books/{number}")
                .replacing("@PathVariable(\"id\")", "@PathVariable")
                .replacing("NoSuchBook", "BookNotFound")
                .replacing("class Errors", "class ErrorAdvice")
                .replacing("class Tracing", "class TraceFilter")
                .replacing(
                        "cors.addExposedHeader(\"Location\");",
                        "cors.setExposedHeaders(List.of(\"Location\", \"X-Trace\"));")
                .bootJar(folder);
        assertThat(answers(refactored)).isEqualTo(answers(original));
        Path reports = folder.resolve("green");

        String green = run("gate", "--app", refactored, "--lock", lock, "--report-dir", reports)
                .ends(0);

        assertThat(green)
                .containsOnlyOnce(" compatible changes: ")
                .containsOnlyOnce("To bring the lock up to date:  dispatchkit lock --app ")
                .doesNotContain("routes/lock");
        assertThat(reports.resolve("summary.md"))
                .content()
                .containsSubsequence("### Compatible changes", "- Added: `GET /loans/overdue is new", "- Changed: ")
                .contains(
                        "renamed from Books.list to BookController.list",
                        "POST /loans now has @Transactional",
                        "GET /books/{number} no longer has @MayBeMissing",
                        "GET /books/{number} is the new spelling of GET /books/{id}",
                        "gives 404 application/problem+json by ErrorAdvice.missing for the new exception BookNotFound",
                        "for the new exception AlreadyLent",
                        "now passes the filter TraceFilter in the place of Tracing")
                .containsOnlyOnce("now also exposes the header");
        assertThat(run("routes", "--app", refactored, "--lock", lock, "--exact").ends(1))
                .contains("Compatible, and red because of --exact:");
        run("routes", "--app", original, "--lock", lock, "--exact").ends(0);
    }

    @Test
    void aLostFilterAndAWiderCorsSettingAreOneFindingEachWithOwnRoutesFirst() throws Exception {
        String out = red(
                lending()
                        .replacing("@Component\n", "")
                        .replacing(
                                "cors.addAllowedMethod(\"*\");",
                                "cors.addAllowedMethod(\"*\"); cors.addAllowedOrigin(\"https://other.example\"); cors.setAllowCredentials(true);"));

        assertThat(out.lines().filter(line -> line.startsWith("FAILED")))
                .hasSize(2)
                .allMatch(line -> line.contains("   GET /books "));
        assertThat(out)
                .containsSubsequence(
                        "Opens access:",
                        "grant",
                        "Breaks clients:",
                        "no longer passes the filter Tracing",
                        "routes in all)");
    }

    @Test
    void aClosedErrorPageIsOneFindingAndAnAnnotationThatAnInterceptorReadsIsAGuard() throws Exception {
        String out = red(lending()
                .replacing("rules.requestMatchers(\"/error\").permitAll();", "")
                .replacing("@Rationed\n", ""));

        assertThat(out.lines().filter(line -> line.startsWith("FAILED"))).hasSize(2);
        assertThat(out)
                .containsSubsequence(
                        "Opens access:", "POST /loans no longer has @Rationed", "Breaks clients:", "now gives 401");
    }

    @Test
    void aNewRouteWhoseAnnotationIsNotEnforcedIsOpen() throws Exception {
        Sample unenforced = lending().with("""
                @RestController @org.springframework.validation.annotation.Validated static class Fines {
                    @org.springframework.security.access.prepost.PreAuthorize("hasRole(@roles.CLERK)")
                    @GetMapping("/books/fines") public String fines() { return "fines"; }
                }""");
        try (Running running = unenforced.run(folder, Map.of())) {
            assertThat(running.send(Request.get("/books/fines")).status()).isEqualTo(200);
        }

        assertThat(red(unenforced))
                .contains(
                        "GET /books/fines is new, and goes to Fines.fines; it is open to anyone",
                        "RED: 1 route changed");
    }

    @Test
    void anUpgradeOfBootThatAltersNoAnswerIsGreen() throws Exception {
        Path earlier = lending("4.1.3").bootJar(folder);
        assertThat(answers(earlier)).isEqualTo(answers(original));

        // Going back brings a known bug that the other build lacks.
        assertThat(run("gate", "--app", earlier, "--against", original, "--only", "routes")
                        .ends(0))
                .contains("The application now ", "boot 4.1.3", "against " + original)
                .doesNotContain("lock up to date");
    }
}
