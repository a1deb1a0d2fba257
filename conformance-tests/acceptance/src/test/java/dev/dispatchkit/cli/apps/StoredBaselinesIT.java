package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The baselines of the first release, each on its own stack. What they excuse is now a choice or a known bug. */
@Timeout(300)
class StoredBaselinesIT {
    private static final Path STORED = Path.of("src/test/resources/released-baselines");

    @TempDir
    Path folder;

    /** Without {@code -Dapps.all}, one of each kind. */
    static Stream<String> baselines() {
        return Boolean.getBoolean("apps.all")
                ? Stream.of(STORED.toFile().list()).map(file -> file.replace(".txt", ""))
                : Stream.of("spring-security", "boot-3.5.16-undertow");
    }

    @ParameterizedTest
    @MethodSource("baselines")
    void eachLineGetsANoticeAndTheGateStaysGreen(String name) throws Exception {
        Path baseline = STORED.resolve(name + ".txt");
        List<String> ids = Files.readAllLines(baseline).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(" ")[0])
                .toList();
        String out = run(
                        "check",
                        "--app",
                        stack(name.split("-")),
                        "--baseline",
                        baseline,
                        "--only",
                        String.join(",", ids))
                .ends(0);
        assertThat(ids)
                .allSatisfy(id -> assertThat(out)
                        .containsPattern(
                                "\nNOTICE .*'" + id + "' is no longer needed: (known bug of|because of a setting)"));
    }

    @Test
    void aKnownBugIsRedInAStrictRun() throws Exception {
        Path jar = stack("boot", "3.5.16", "undertow");
        assertThat(run("check", "--app", jar, "--only", "registration/bare-listener", "--strict")
                        .ends(1))
                .contains("known bug of Undertow 2.3.", "RED: 1 case warned in a strict run");
    }

    private Path stack(String... parts) throws Exception {
        Libraries libraries = parts[0].equals("boot")
                ? Libraries.of(parts[1], "web", parts[2])
                : parts[0].equals("spring")
                        ? Libraries.of(Libraries.NEWEST, "web", "security")
                        : Libraries.of("3.5.16", "web", parts[1]);
        return new Sample("Bare", libraries).bootJar(folder);
    }
}
