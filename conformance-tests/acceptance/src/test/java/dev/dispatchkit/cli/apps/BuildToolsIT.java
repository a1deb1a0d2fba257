package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.cli.Cli;
import dev.dispatchkit.suite.core.io.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

/** The pipelines' commands and the manual's Gradle tasks, as they are written. */
@Timeout(300)
class BuildToolsIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "github-actions.yml, /env, /jobs/gate/steps/3/run",
        "gitlab-ci.yml, /release-gate/variables, /release-gate/script/0"
    })
    void theCommandOfAPipelineGates(String file, String variables, String command) throws Exception {
        JsonNode pipeline =
                Json.MAPPER.valueToTree(new Yaml().load(Files.readString(Path.of("../../ci/pipelines", file))));
        Path app = Sample.notes().thinJar(folder);
        Map<String, String> values = Map.of(
                "DISPATCHKIT_JAR",
                Cli.JAR.toString(),
                "APP",
                app.toString(),
                "LOCK",
                "the lock",
                "BASELINE",
                "base line.txt");
        assertThat(pipeline.at(variables).fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(values.keySet());
        boolean red = file.startsWith("gitlab");
        run("routes", "--app", app, "--write-lock", folder.resolve("the lock")).ends(0);
        Files.writeString(folder.resolve("base line.txt"), red ? "not-found/head" : "");
        Cli.exec(folder, values, "sh", "-ec", pipeline.at(command).asText()).ends(red ? 1 : 0);
        assertThat(folder.resolve("reports/junit.xml")).exists();
        assertThat(folder.resolve("reports/summary.md")).content().contains(red ? "RED" : "GREEN");
    }

    @Test
    void gradleIsRedUntilItHasWrittenTheLock() throws Exception {
        String gradle = Cli.installed("gradle").getPath();
        String tasks = Files.readString(Path.of("../../docs/applications.md"))
                .replaceFirst("(?s).*```groovy\n(.*?)```.*", "$1");
        Files.writeString(folder.resolve("build.gradle"), "apply plugin: 'base'\n" + tasks);
        Files.writeString(folder.resolve("settings.gradle"), "");
        Files.copy(Cli.JAR, Files.createDirectory(folder.resolve("tools")).resolve("dispatchkit.jar"));
        Files.copy(
                Sample.notes().thinJar(folder),
                Files.createDirectories(folder.resolve("build/libs")).resolve("shop.jar"));
        Map<String, String> home =
                Map.of("GRADLE_USER_HOME", folder.resolve("home").toString());
        assertThat(Cli.exec(folder, home, gradle, "--offline", "--no-daemon", "check")
                        .ends(1))
                .contains("There is no lock dispatchkit.lock");
        assertThat(Cli.exec(folder, home, gradle, "--offline", "--no-daemon", "dispatchLock", "check")
                        .ends(0))
                .contains("Wrote 2 routes", "GREEN");
    }
}
