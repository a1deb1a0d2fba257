package dev.dispatchkit.maven;

import static dev.dispatchkit.suite.options.CommandName.CHECK;
import static dev.dispatchkit.suite.options.CommandName.GATE;
import static dev.dispatchkit.suite.options.CommandName.LOCK;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.options.CommandName;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which parameters each goal passes on to the command. */
class GoalOptionsTest {
    @TempDir
    Path basedir;

    private final OptionParameters given = new GateMojo();
    private boolean split;

    @BeforeEach
    void setTheDefaultLock() {
        given.lock = file("l");
    }

    private File file(String name) {
        return basedir.resolve(name).toFile();
    }

    private String line(CommandName command) {
        GoalOptions options = new GoalOptions(given, basedir, basedir.resolve("target"), name -> split);
        return String.join(" ", GoalOptions.commandLine(options.of(command, () -> file("a.jar"))));
    }

    @Test
    void oneConfigurationServesEveryGoal() {
        given.arguments = List.of("--port=1");
        given.role = List.of("ADMIN");
        given.full = true;
        given.core = true;
        given.strict = true;
        given.reportDir = file("r");
        given.patience = "9";

        assertThat(line(GATE))
                .isEqualTo(
                        "gate --app=a.jar --lock=l --role=ADMIN --full=true --strict=true --report-dir=r --wait=9 -- --port=1");
        assertThat(line(LOCK))
                .isEqualTo("lock --app=a.jar --lock=l --role=ADMIN --full=true --strict=true --wait=9 -- --port=1");
        assertThat(line(CHECK))
                .isEqualTo("check --app=a.jar --strict=true --report-dir=r --wait=9 --core=true -- --port=1");
    }

    @Test
    void aUrlReplacesTheBuiltFileAndTheTokenStaysOffTheCommandLine() {
        given.url = "shop:81";
        given.app = file("other.jar");
        given.arguments = List.of("--port=1");
        given.token = "s3cret";

        assertThat(line(GATE)).isEqualTo("gate shop:81 --lock=l");
    }

    @Test
    void theOptionsOfAProbeAreLeftOutWhereThereIsNone() {
        given.params = List.of("id=1");
        given.excludes = List.of("/x");
        assertThat(line(GATE)).doesNotContain("--param", "--exclude");

        given.requests = file("h");
        assertThat(line(LOCK)).contains("--param").doesNotContain("--exclude");

        given.fetch = true;
        assertThat(line(LOCK)).contains("--param", "--exclude");
    }

    @Test
    void theConfigFileWinsOverThePluginsDefaultsAndNotOverItsParameters() throws IOException {
        Files.createFile(basedir.resolve("dispatchkit.rules"));
        Files.writeString(
                basedir.resolve("dispatchkit.yml"),
                "app: b.jar\nlock: api.lock\nrules: r\nreport-dir: out\nfetch: true\n");
        given.lock = file("dispatchkit.lock");
        given.reportDir = file("target/dispatchkit");
        given.params = List.of("id=1");
        assertThat(line(GATE)).isEqualTo("gate --config=dispatchkit.yml --param=id=1");

        given.lock = file("l");
        given.app = file("a.jar");
        assertThat(line(GATE)).contains("--lock=l", "--app=a.jar");
    }

    @Test
    void anEarlierBuildTakesThePlaceOfTheLock() {
        given.against = file("old.jar");
        assertThat(line(GATE)).isEqualTo("gate --app=a.jar --against=old.jar");
        assertThat(line(LOCK)).isEqualTo("lock --app=a.jar --lock=l");
    }

    @Test
    void theFilesBesideThePomAreTakenIfTheyExist() throws IOException {
        Files.createFile(basedir.resolve("dispatchkit.rules"));
        assertThat(line(LOCK)).contains("--rules=dispatchkit.rules").doesNotContain("--requests");
    }

    @Test
    void onlyAListThatWasGivenAsOneTextIsPutBackTogether() {
        given.as = List.of("a=Accept: x", " y", "b=Key: 1");
        given.role = Arrays.asList("A", null, "B");
        assertThat(line(GATE)).contains("--as=a=Accept: x --as= y --as=b=Key: 1 --role=A --role=B");

        split = true;
        assertThat(line(GATE)).contains("--as=a=Accept: x, y --as=b=Key: 1 --role=A --role=B");
    }
}
