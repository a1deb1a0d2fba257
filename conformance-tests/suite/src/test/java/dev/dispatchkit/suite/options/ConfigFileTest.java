package dev.dispatchkit.suite.options;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigFileTest {
    private static final String USUAL = """
            # The options of the gate.
            app: target/shop.jar
            fetch: true
            timeout: 2.5
            as:
              - "clerk=Authorization: Bearer ${TOKEN}"
            arguments: [--spring.profiles.active=test, "--url=$${base}/x"]
            """;

    @TempDir
    Path folder;

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("dispatchkit.yml"), text);
    }

    private static Options read(Path file, Options typed) {
        return ConfigFile.read(file).addTo(typed, Map.of("TOKEN", "s3cr$t"));
    }

    private static List<List<String>> values(Options options) {
        return Stream.of(Option.values()).map(options::all).toList();
    }

    @Test
    void pathsAreRelativeToTheFileAndVariablesComeFromTheEnvironment() throws IOException {
        Options options = read(write(USUAL), Options.of(CommandName.GATE));

        assertThat(options.path(Option.APP)).contains(folder.resolve("target/shop.jar"));
        assertThat(options.path(Option.LOCK)).contains(folder.resolve("dispatchkit.lock"));
        assertThat(options.has(Option.FETCH)).isTrue();
        assertThat(options.all(Option.AS)).containsExactly("clerk=Authorization: Bearer s3cr$t");
        assertThat(options.all(Option.ARGUMENTS)).containsExactly("--spring.profiles.active=test", "--url=${base}/x");
    }

    @Test
    void aPrintedCommandLeavesOutWhatTheFileHolds() throws IOException {
        Options options = read(
                write(USUAL.replace("test,", "${TOKEN},")
                        .replace("[--spring.profiles.active=${TOKEN},", "['--key=${TOKEN}',")),
                Options.of(CommandName.GATE));

        assertThat(RepeatCommand.ofCase(options))
                .containsExactly("--app", folder.resolve("target/shop.jar").toString());
        assertThat(RepeatCommand.ofLock(options, folder.resolve("dispatchkit.lock")))
                .containsExactly("dispatchkit", "lock");
    }

    @Test
    void theCommandLineWins() throws IOException {
        Options typed = Options.of(CommandName.GATE)
                .with(Option.URL, "localhost:1")
                .with(Option.FETCH, false)
                .with(Option.AS, "a=B: c");

        Options options = ConfigFile.read(write(USUAL)).addTo(typed, Map.of());

        assertThat(options.all(Option.AS)).containsExactly("a=B: c");
        assertThat(Stream.of(Option.APP, Option.ARGUMENTS, Option.FETCH)).noneMatch(options::has);
        assertThat(read(write(USUAL), Options.of(CommandName.GATE).with(Option.AGAINST, "old.jar"))
                        .has(Option.LOCK))
                .isFalse();
    }

    @Test
    void eachCommandTakesOnlyWhatItCanUse() throws IOException {
        Path file = write("app: a.jar\npaths: paths.txt\nfull: true\nagainst: old.jar\n");

        assertThat(Stream.of(Option.values()).filter(read(file, Options.of(CommandName.ROUTES))::has))
                .containsExactly(Option.APP);
        assertThat(Stream.of(Option.values()).filter(read(file, Options.of(CommandName.LOCK))::has))
                .containsExactly(Option.APP, Option.PATHS, Option.LOCK, Option.FULL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            app: a.jar~fetsh: true         | 2: the key 'fetsh' is unknown
            reportDir: r                   | 1: the key 'reportDir' is unknown. Did you mean 'report-dir'?
            ~~write-lock: l                | 3: 'write-lock' cannot be set in this file
            app: a.jar~fetch: sometimes    | 2: 'fetch' takes true or false
            jobs: many                     | 1: 'jobs' takes a whole number
            jobs: ${TOKEN}                 | 1: 'jobs' takes a whole number
            app: [a.jar, b.jar]            | 1: 'app' takes one value, and not a list
            app:~fetch: true               | 1: 'app' has no value
            header:~  - X-Tenant: acme     | 2: 'header' takes a value or a list of values. Put quotes
            role: A~role: B                | 2: the key 'role' appears twice
            as:~  - a=B~  - c=${MISSING}   | 3: the environment variable MISSING is not set
            token: ${A:-b}                 | 1: a variable is written as ${NAME}
            role:~\t- A                   | 2: this line has a tab
            app: a.jar~token: "s3cr        | this is not valid YAML
            - app                          | 1: the file must have one option on each line
            app: &a a.jar~lock: *a         | 2: a value that begins with a star needs quotes
            app: a.jar~---~app: b.jar      | a second YAML document
            """)
    void aMistakeIsAnErrorWithItsLine(String text, String message) throws IOException {
        Path file = write(text.replace('~', '\n'));

        assertThatThrownBy(() -> read(file, Options.of(CommandName.GATE)))
                .isInstanceOf(NoVerdictException.class)
                .hasMessageStartingWith(file + ":")
                .hasMessageContaining(message)
                .hasMessageNotContaining("s3cr");
    }

    @Test
    void theFileMayBeSavedInAnyUsualWay() throws IOException {
        Path file = write(USUAL);
        List<List<String>> clean = values(read(file, Options.of(CommandName.GATE)));

        for (byte[] bytes : List.of(
                ("\uFEFF" + USUAL).getBytes(UTF_8),
                USUAL.replace("\n", "\r\n").getBytes(UTF_8),
                USUAL.replace("\n", " \t\n").getBytes(UTF_8),
                USUAL.getBytes(StandardCharsets.UTF_16),
                ("\uFEFF" + USUAL).getBytes(StandardCharsets.UTF_16LE))) {
            assertThat(values(read(Files.write(file, bytes), Options.of(CommandName.GATE))))
                    .isEqualTo(clean);
        }
    }

    @Test
    void anyTextGivesOptionsOrAnErrorWithALine() throws IOException {
        String marks = ":-[]{}\"'#&*!|>?%@$\\ \t\n,\u00e9\u0085\u0001a1";
        for (int seed = 0; seed < 1500; seed++) {
            Random random = new Random(seed);
            StringBuilder text = new StringBuilder(USUAL);
            for (int edits = 1 + random.nextInt(5); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), String.valueOf(marks.charAt(random.nextInt(marks.length()))));
            }
            try {
                read(write(text.toString()), Options.of(CommandName.GATE));
            } catch (NoVerdictException e) {
                assertThat(e.getMessage()).as("seed %d", seed).containsPattern("dispatchkit.yml:\\d+: ");
            }
        }
    }
}
