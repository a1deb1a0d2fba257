package dev.dispatchkit.cli;

import static dev.dispatchkit.cli.Servers.start;
import static dev.dispatchkit.cli.Servers.swallowing;
import static dev.dispatchkit.cli.Servers.url;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.suite.Conformance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

/** The JUnit entry. */
@Tag("server")
class ConformanceTest {
    static Application wrong;

    @TempDir
    Path folder;

    @BeforeAll
    static void startServer() {
        wrong = start(swallowing("If-None-Match", ""));
    }

    @AfterAll
    static void stopServer() {
        wrong.close();
    }

    @AfterEach
    void clearProperty() {
        System.clearProperty("dispatchkit.only");
    }

    private static Map<String, String> outcomes(Conformance run) {
        return run.tests()
                .filter(test -> !test.getDisplayName().matches(".*/(via|sent)-.*"))
                .collect(toMap(DynamicTest::getDisplayName, test -> {
                    Throwable thrown = catchThrowable(test.getExecutable()::execute);
                    return thrown == null ? "passed" : thrown instanceof TestAbortedException ? "aborted" : "failed";
                }));
    }

    @Test
    void givesOneTestForEachCaseAndTakesABaseline() throws IOException {
        Path baseline = Files.writeString(folder.resolve("b.txt"), "conditional/current-tag/entity");
        assertThat(outcomes(Conformance.check(url(wrong))
                        .only("conditional/current-tag", "not-found/head")
                        .baseline(baseline)))
                .isEqualTo(Map.of(
                        "conditional/current-tag/entity",
                        "aborted",
                        "conditional/current-tag/checked",
                        "failed",
                        "not-found/head",
                        "passed"));
    }

    @Test
    void failsWhereNoCaseWasJudgedOrALineIsStale() throws IOException {
        assertThat(outcomes(Conformance.check(url(wrong)).only("lifecycle/new-requests-refused")))
                .containsEntry("gate", "failed");
        assertThat(outcomes(Conformance.check(url(wrong))
                        .only("not-found/head")
                        .baseline(Files.writeString(folder.resolve("b.txt"), "not-found/head"))))
                .containsEntry("gate", "failed");
        assertThatThrownBy(Conformance.check(url(wrong) + "/other")::tests).hasMessageContaining("No fixture found");
    }

    @Test
    void aPropertyWinsOverTheCodeAndServesBothCommands() {
        System.setProperty("dispatchkit.only", "not-found/head");
        assertThat(outcomes(Conformance.check(url(wrong)).only("conditional")))
                .isEqualTo(Map.of("not-found/head", "passed"));
        assertThat(outcomes(Conformance.probe(url(wrong), "/"))).isEqualTo(Map.of("probe", "aborted"));
        System.setProperty("dispatchkit.only", "misspelt");
        assertThatThrownBy(Conformance.probe(url(wrong), "/")::tests).hasMessageContaining("No rule or case matches");
    }
}
