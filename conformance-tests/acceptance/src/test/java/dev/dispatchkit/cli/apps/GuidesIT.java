package dev.dispatchkit.cli.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.cli.Cli;
import dev.dispatchkit.fixture.reference.ReferenceFixture;
import dev.dispatchkit.runtime.application.Application;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the dispatchkit commands that the README and the guides show, in a shell and in the order of the page. A block
 * directly below a command is that command's whole output. A block that starts with the name of a file in a comment is
 * saved as that file. The script {@code ci/walkthrough} runs the Maven commands.
 */
class GuidesIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```\\n(?:```\\n(.*?)^```\\n)?");
    private static final Pattern FILE_NAME = Pattern.compile("# (dispatchkit\\.\\w+)\\n");

    @TempDir
    static Path builds;

    private static Path released;
    private static Path broken;

    @TempDir
    Path project;

    private final List<String> commandsRun = new ArrayList<>();

    @BeforeAll
    static void build() throws Exception {
        released = shop(Libraries.NEWEST).bootJar(builds);
        broken = shop(Libraries.NEWEST)
                .replacing("record Book(long id, String title)", "record Book(long id, String name)")
                .replacing("\"/actuator/**\"", "\"/actuator/**\", \"/loans\"")
                .bootJar(builds);
    }

    private static Sample shop(String boot) throws Exception {
        return new Sample(
                "Lending",
                Libraries.of(boot, "web", "security", "io.swagger.core.v3:swagger-annotations-jakarta:2.2.30"));
    }

    private void useBuilds(Path earlier, Path current) throws Exception {
        Files.copy(earlier, project.resolve("shop-1.4.jar"));
        Files.copy(current, Files.createDirectory(project.resolve("target")).resolve("shop.jar"));
    }

    @Test
    void readme() throws Exception {
        useBuilds(released, broken);
        followWithServer("README.md");
        assertThat(commandsRun).hasSize(5);
    }

    @Test
    void tryIt() throws Exception {
        useBuilds(released, broken);
        follow(read("docs/guides/try-it.md"));
        assertThat(commandsRun).hasSize(2);
    }

    @Test
    void adopt() throws Exception {
        useBuilds(released, released);
        follow(read("docs/guides/adopt.md"));
        assertThat(commandsRun).hasSize(3);
        assertThat(project.resolve("target/dispatchkit/report.html")).exists();
    }

    @Test
    void redResult() throws Exception {
        useBuilds(released, broken);
        Cli.run("lock", "--app", released, "--lock", project.resolve("dispatchkit.lock"))
                .ends(0);
        follow(read("docs/guides/red-result.md"));
        assertThat(commandsRun).hasSize(3);
    }

    @Test
    void upgradeBoot() throws Exception {
        useBuilds(shop("4.1.1").bootJar(builds), released);
        follow(read("docs/guides/upgrade-boot.md"));
        assertThat(commandsRun).hasSize(1);
    }

    @Test
    void port() throws Exception {
        followWithServer("docs/guides/port.md");
        assertThat(commandsRun).hasSize(4);
    }

    private static String read(String page) throws Exception {
        return Files.readString(Path.of("../..", page));
    }

    private void followWithServer(String page) throws Exception {
        try (Application server = ReferenceFixture.application().runForTest()) {
            follow(read(page).replace("localhost:8080", "127.0.0.1:" + server.port()));
        }
    }

    private void follow(String page) throws Exception {
        for (MatchResult block : BLOCK.matcher(page).results().toList()) {
            Matcher fileName = FILE_NAME.matcher(block.group(2));
            if (fileName.lookingAt()) {
                Files.writeString(project.resolve(fileName.group(1)), block.group(2));
            } else if (block.group(1).equals("sh")) {
                for (String command : dispatchkitCommands(block.group(2))) {
                    run(command, block.group(3));
                }
            }
        }
    }

    private static List<String> dispatchkitCommands(String block) {
        return block.lines()
                .map(line -> line.replaceFirst("^\\./", ""))
                .filter(line -> line.startsWith("dispatchkit "))
                .toList();
    }

    /** A command must be green, unless the page shows its output and that output is red. */
    private void run(String command, String shownOutput) throws Exception {
        Cli result = Cli.exec(
                project,
                Map.of("JAVA", Cli.JAVA, "JAR", Cli.JAR.toString()),
                "sh",
                "-c",
                "dispatchkit() { \"$JAVA\" -XX:TieredStopAtLevel=1 -jar \"$JAR\" \"$@\"; }; " + command);
        commandsRun.add(command);
        if (shownOutput == null) {
            result.ends(0);
        } else {
            assertThat(result.out().replaceAll("(?m)^Picked up .*\\n", ""))
                    .as(command)
                    .isEqualTo(shownOutput);
            result.ends(shownOutput.contains("\nRED: ") ? 1 : 0);
        }
    }
}
