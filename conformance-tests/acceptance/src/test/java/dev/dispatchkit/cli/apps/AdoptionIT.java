package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.cli.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A team adopts the gate for an application that already has defects. */
class AdoptionIT {
    private static final String CATCH_ALL = """
            @RestControllerAdvice static class Fallback {
                @ExceptionHandler(Exception.class) ResponseEntity<String> any() { return ResponseEntity.status(500).body("oops"); }
            }
            @RestController static class Twins {
                @GetMapping("/books/{a}/x") String left() { return ""; }
                @GetMapping("/books/x/{b}") String right() { return ""; }
            }
            """;

    @TempDir
    Path folder;

    private static Sample flawed() throws Exception {
        return SeverityIT.lending(Libraries.NEWEST).with(CATCH_ALL);
    }

    /** Runs the jar in the project's folder, where it finds dispatchkit.yml by itself. */
    private Cli inProject(String... words) throws Exception {
        return Cli.exec(
                folder,
                Map.of("APP_NAME", "s3cret"),
                Stream.concat(
                                Stream.of(Cli.JAVA, "-XX:TieredStopAtLevel=1", "-jar", Cli.JAR.toString()),
                                Stream.of(words))
                        .toArray(String[]::new));
    }

    private void build(Sample sample) throws Exception {
        Files.copy(sample.bootJar(folder), folder.resolve("shop.jar"), StandardCopyOption.REPLACE_EXISTING);
    }

    @Test
    void lockRecordsTheDefectsAndOnlyANewOneIsRed() throws Exception {
        Files.writeString(
                folder.resolve("dispatchkit.yml"),
                "app: shop.jar\narguments: ['--spring.application.name=${APP_NAME}']\nreport-dir: reports\n");
        build(flawed());
        assertThat(inProject("gate").ends(2))
                .contains("There is no lock dispatchkit.lock. Write it with:  dispatchkit lock\n");

        String locked = inProject("lock").ends(0);

        assertThat(locked)
                .contains("gate each build with:  dispatchkit gate\n", "The lock records 2 defects")
                .containsSubsequence("KNOWN   GET /books/x/x gives 500", "Remedy: Make one of the mappings narrower")
                .containsSubsequence(
                        "the catch-all Fallback.any takes exceptions", "Remedy: Name only your own exceptions");
        assertThat(Files.readString(folder.resolve("dispatchkit.lock"))
                        .replaceFirst("(?s).*\nknownDefects:\n(.*?)\nunknownPath:.*", "$1")
                        .lines())
                .hasSize(2);

        build(flawed().replacing("class Fallback", "class LastResort").replacing("class Twins", "class Shelves"));
        assertThat(inProject("gate").ends(0)).containsOnlyOnce("KNOWN   2 defects that the lock records");

        build(flawed().withFilter("NoTags", "", """
                chain.doFilter(new jakarta.servlet.http.HttpServletRequestWrapper(request) {
                    @Override public java.util.Enumeration<String> getHeaders(String name) {
                        return name.equalsIgnoreCase("If-None-Match") ? java.util.Collections.emptyEnumeration() : super.getHeaders(name);
                    }
                }, response);
                        if (request != null) return;"""));
        assertThat(inProject("gate").ends(1))
                .contains(
                        "If-None-Match", "KNOWN   2 defects", "To repeat this run:  dispatchkit gate --app shop.jar\n")
                .doesNotContain("s3cret");
        assertThat(folder.resolve("reports/report.json")).content().doesNotContain("s3cret");
    }

    @Test
    void aRuleOfTheTeamIsNeverAccepted() throws Exception {
        Path jar = flawed().bootJar(folder);
        Path lock = folder.resolve("a.lock");
        Path rules = Files.writeString(folder.resolve("a.rules"), "/books/**: refuses anonymous\n");

        assertThat(run("lock", "--app", jar, "--lock", lock, "--rules", rules, "--only", "routes")
                        .ends(1))
                .contains("1 rule of yours not kept");
        assertThat(lock).content().contains("knownDefects").doesNotContain("refuses anonymous");
    }

    @Test
    void againstComparesTwoBuildsAndForgivesWhatTheEarlierOneHad() throws Exception {
        Path earlier = flawed().bootJar(folder);
        Path later = flawed().replacing("record Book(long id, String title)", "record Book(long id, String name)")
                .bootJar(folder);

        String out = run("gate", "--app", later, "--against", earlier).ends(1);

        assertThat(out.lines().filter(line -> line.startsWith("FAILED")))
                .singleElement()
                .asString()
                .contains("GET /books no longer returns [].title");
        assertThat(out)
                .contains("2 defects that " + earlier + " has too", "RED: 2 routes changed")
                .doesNotContain("To accept", "--lock");
        run("gate", "--app", later, "--against", earlier, "--lock", "a").refuses("Give --lock or --against, not both");
        run("gate", "--app", later, "--against", folder.resolve("none.jar")).refuses("The earlier build, ");
    }
}
