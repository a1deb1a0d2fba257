package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.report.JsonReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Locks, output and reports, word for word. {@code -Dgolden.write} records them anew, for a change that is meant. */
@Timeout(300)
class GoldenIT {
    @TempDir
    Path folder;

    private void assertGolden(String name, String text) throws IOException {
        Path file = Path.of("src/test/resources/golden", name);
        String steady = text.replaceAll(Pattern.quote(folder + "/") + "(build\\d+/)?", "")
                .replaceAll("127.0.0.1:\\d+", "server");
        if (Boolean.getBoolean("golden.write")) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, steady);
        }
        assertThat(file).hasContent(steady);
    }

    /** Of a report, all but the cases that passed and what the server said, which has dates and ids. */
    private void assertGoldenRun(String name, int exit, Object... arguments) throws IOException {
        Path reports = folder.resolve(name);
        assertGolden(
                name + ".out",
                run(Stream.concat(Stream.of(arguments), Stream.of("--report-dir", reports))
                                .toArray())
                        .ends(exit));
        assertGolden(name + ".md", Files.readString(reports.resolve("summary.md")));
        assertGolden(
                name + ".report",
                Files.readAllLines(reports.resolve("report.json")).stream()
                        .filter(line ->
                                !line.contains("\"outcome\":\"passed\"") && !line.startsWith("{\"changed\":false"))
                        .map(line -> line.replaceFirst(",\"exchanges\":.*\"response\":\\{.*", "")
                                .replaceAll("a body of \\d+ bytes.*", ""))
                        .collect(joining("\n")));
    }

    private Path assertGoldenLock(String name, Path app) throws IOException {
        Path lock = folder.resolve(name + ".lock");
        run("routes", "--app", app, "--write-lock", lock, "--no-dry-run=" + !name.endsWith("answers"))
                .ends(0);
        assertGolden(
                name + ".lock", Files.readString(lock).replaceAll("(?m)^writtenBy: .*\n|^  stack:\n(    .*\n)+", ""));
        return lock;
    }

    @Test
    void aLockAndEachKindOfChange() throws Exception {
        Libraries boot = Libraries.of(Libraries.NEWEST, "web", "security", "actuator");
        Path lock = assertGoldenLock("shop", new Sample("Shop", boot).bootJar(folder));
        Sample planted = new Sample("Shop", boot);
        LockIT.plants().forEach(plant -> plant.edit().apply(planted));

        assertGoldenRun("changes", 1, "gate", "--app", planted.bootJar(folder), "--lock", lock);
    }

    @Test
    void locksOfOtherStacks() throws Exception {
        Path notes = Sample.notes().thinJar(folder);
        assertGoldenLock("runtime", notes);
        assertGoldenLock("runtime-answers", notes);
        assertGoldenLock("war", new Sample("Plain", Libraries.of("2.7.18", "web")).war(folder));
    }

    @Test
    void findingsAndACause() throws Exception {
        Path jar = new Sample("Mistakes", Libraries.of(Libraries.NEWEST, "web")).bootJar(folder);

        assertGoldenRun("findings", 1, "gate", "--app", jar);
    }

    @Test
    void theReasonForEachOutcomeOnAnOldStack() throws Exception {
        Path jar = new Sample("Bare", Libraries.of("2.7.18", "web", "security", "undertow")).bootJar(folder);
        run("check", "--app", jar, "--report-dir", folder).ends(0);

        assertThat(run("explain", "registration/bare-listener", "--report", folder)
                        .ends(0))
                .contains("  outcome   warned\n  by        a known deviation\n", "  reason    known bug of Undertow");
        assertGolden(
                "reasons.txt",
                JsonReport.read(folder).cases().stream()
                        .collect(
                                groupingBy(result -> result.outcome() + "  " + result.note(), TreeMap::new, counting()))
                        .entrySet()
                        .stream()
                        .map(reason -> reason.getValue() + " " + reason.getKey() + "\n")
                        .collect(joining()));
    }
}
