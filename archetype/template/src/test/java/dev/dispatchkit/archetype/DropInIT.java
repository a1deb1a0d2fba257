package dev.dispatchkit.archetype;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An existing application with Spring Security, a context path and a catch-all advice takes the fixture in. */
class DropInIT {
    @TempDir
    static Path folder;

    static Workshop workshop;

    @BeforeAll
    static void install() throws IOException {
        workshop = new Workshop(folder);
    }

    @AfterAll
    static void unlink() throws IOException {
        workshop.unlink();
    }

    static Stream<String> versions() {
        return Boolean.getBoolean("archetype.all") ? Stream.of("3.5.16", "4.2.0") : Stream.of("3.5.16");
    }

    @ParameterizedTest
    @MethodSource("versions")
    void isJudgedUnderItsOwnFiltersAndAdvice(String boot) throws Exception {
        Path project = workshop.copy(Path.of("src/test/drop-in"), "shop-" + boot);
        Path pom = project.resolve("pom.xml");
        Files.writeString(
                pom,
                Files.readString(pom)
                        .replace("BOOT", boot)
                        .replace("SPRINGDOC", boot.startsWith("3.") ? "2.8.13" : "3.0.1")
                        .replace("DISPATCHKIT", Workshop.VERSION));

        Workshop.Build build = workshop.maven(project, "test");

        assertThat(project.resolve("target/conformance/summary.md"))
                .as(build.output())
                .content()
                .contains("GREEN", "Spring Boot " + boot, "/shop");
        assertThat(project.resolve("target/catch-all/summary.md"))
                .content()
                .contains("RED", "The application turns 404 into 500");
        assertThat(project.resolve("target/stored/summary.md"))
                .content()
                .contains("GREEN", "'matching/path-parameters' is no longer needed");

        assertThat(build.output())
                .contains("A login blocks the fixture")
                .containsPattern("Failures: 0, Errors: 0, .* in shop.UntouchedTest")
                .containsPattern("Failures: 0, Errors: 0, .* in shop.GuestTest")
                .containsPattern("Failures: 0, Errors: 0, .* in shop.StoredBaselineTest")
                .containsPattern("Failures: 1, Errors: 0, .* in shop.CatchAllTest")
                .doesNotContain("\tat dev.dispatchkit");
        assertThat(build.output().lines()).hasSizeLessThan(400);
        assertThat(project.resolve("target/surefire-reports/TEST-shop.ConformanceTest.xml"))
                .content()
                .contains("<testcase name=\"not-found/head\"");
    }
}
