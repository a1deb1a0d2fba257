package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.cli.Cli;
import dev.dispatchkit.suite.core.io.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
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
        Map<String, String> values = new HashMap<>();
        pipeline.at(variables)
                .properties()
                .forEach(variable ->
                        values.put(variable.getKey(), variable.getValue().asText()));
        assertThat(values.replace("DISPATCHKIT_JAR", Cli.JAR.toString())).isNotNull();
        Path config =
                Files.writeString(folder.resolve("dispatchkit.yml"), "app: " + app + "\nbaseline: base line.txt\n");
        boolean red = file.startsWith("gitlab");
        Files.writeString(folder.resolve("base line.txt"), "");
        run("lock", "--config", config).ends(0);
        Files.writeString(folder.resolve("base line.txt"), red ? "not-found/head" : "");
        Cli.exec(folder, values, "sh", "-ec", pipeline.at(command).asText()).ends(red ? 1 : 0);
        assertThat(folder.resolve("reports/junit.xml")).exists();
        assertThat(folder.resolve("reports/summary.md")).content().contains(red ? "RED" : "GREEN");
    }

    @Test
    void gradleIsRedUntilItHasWrittenTheLock() throws Exception {
        String gradle = Cli.installed("gradle").getPath();
        String tasks =
                Files.readString(Path.of("../../docs/guides/ci.md")).replaceFirst("(?s).*```groovy\n(.*?)```.*", "$1");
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

    @Test
    void eachRedChangeBecomesAnAnnotationOnTheLock() throws Exception {
        JsonNode pipeline = Json.MAPPER.valueToTree(
                new Yaml().load(Files.readString(Path.of("../../ci/pipelines/github-actions.yml"))));
        Files.writeString(
                Files.createDirectory(folder.resolve("reports")).resolve("summary.md"),
                "### Breaks clients\n\n- `GET /a%0A $(id) is gone`\n  - `The same for GET /b`\n- Added: `GET /c is new`\n");
        Map<String, String> variables = Map.of("LOCK", "api/the.lock", "GITHUB_STEP_SUMMARY", "job.md");

        assertThat(Cli.exec(
                                folder,
                                variables,
                                "bash",
                                "-ec",
                                pipeline.at("/jobs/gate/steps/4/run").asText())
                        .ends(0))
                .isEqualTo("::error file=api/the.lock,title=dispatchkit::GET /a%250A $(id) is gone\n");
    }
}
