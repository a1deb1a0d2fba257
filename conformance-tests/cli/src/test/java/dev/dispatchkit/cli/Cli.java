package dev.dispatchkit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.app.launch.FreePort;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** One call of the command, and what it left. The acceptance tests compile this class too. */
public record Cli(int exit, String out, String err) {
    private static final Path TARGET = Path.of("../cli/target").toAbsolutePath().normalize();

    public static final Path JAR = TARGET.resolve("dispatchkit.jar");
    public static final Path PAYLOAD = TARGET.resolve("classes/dev/dispatchkit/payload");
    public static final String JAVA = System.getProperty("java.home") + "/bin/java";

    public static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                headline -> {},
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Cli(exit, out.toString(), err.toString());
    }

    /** Any program, with standard error in its output. */
    public static Cli exec(Path folder, Map<String, String> environment, String... words)
            throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Cli(process.waitFor(), output, "");
    }

    public static int freePort() throws IOException {
        return FreePort.find();
    }

    /** Standard output, once the exit code is seen to be this one. */
    public String ends(int code) {
        assertThat(exit).as(out + err).isEqualTo(code);
        return out;
    }

    public void refuses(String message) {
        ends(2);
        assertThat(err).startsWith("dispatchkit: ").contains(message).doesNotContain("Exception", "\tat ");
    }

    /** The cause stands in the first line. */
    public void refusesWithLog(String cause) {
        ends(2);
        assertThat(err.lines().findFirst().orElse("")).contains(cause);
        assertThat(err).contains("\nThe end of its log:\n").doesNotContain("\tat ");
        assertThat(err.lines().count()).isLessThan(30);
    }

    /** A program on the PATH. A test that needs a missing one is skipped; .ci/run installs them all. */
    public static File installed(String name) {
        return Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":"))
                .map(directory -> new File(directory, name))
                .filter(File::canExecute)
                .findFirst()
                .orElseGet(() -> Assumptions.abort(name + " is not installed"));
    }
}
