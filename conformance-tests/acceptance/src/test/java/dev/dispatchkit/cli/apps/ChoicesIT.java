package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.report.BlockText;
import dev.dispatchkit.suite.core.report.JsonReport;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Ordinary choices are green with no baseline and no flag, are named, and leave most cases judged. */
@Timeout(300)
class ChoicesIT {
    @TempDir
    Path folder;

    /** Alone, each takes ten seconds. */
    static Stream<Choice> choices() {
        return Stream.concat(Choice.COMMON.stream(), Choice.FURTHER.stream())
                .filter(choice -> choice.title().matches(System.getProperty("choice", ".*")));
    }

    @ParameterizedTest
    @MethodSource("choices")
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void aloneIsGreen(Choice choice) throws Exception {
        assertGreen(List.of(choice), choice.title().replaceAll("\\W+", "-"));
    }

    @Test
    void allThatCanBeCombinedAreGreenAndInTheLock() throws Exception {
        List<Choice> all = Stream.concat(Choice.COMMON.stream(), Choice.FURTHER.stream())
                .filter(Choice::combinable)
                .toList();
        Run run = assertGreen(all, "all");
        assertThat(BlockText.of(run.routes().blocks().get(0)).line("choices"))
                .contains("cors-filter, cors-mapping", "spring-security");
    }

    private Run assertGreen(List<Choice> choices, String name) throws Exception {
        Path reports = Path.of("target/choices", name);
        String out = run("gate", "--app", Choice.application(choices).bootJar(folder), "--report-dir", reports)
                .ends(0);
        String line = out.lines()
                .filter(one -> one.startsWith("Detected settings: "))
                .findFirst()
                .orElse("");
        assertThat(line).contains(choices.stream().map(Choice::named).toList());
        Run run = JsonReport.read(reports);
        // A pattern for every path has a say in each near miss, and those are nearly a fifth of all cases.
        boolean takesEveryPath = out.contains("because of a setting: Pages.page takes the path");
        assertThat(run.count(Outcome.SKIPPED)).as(out).isLessThan(run.cases().size() / (takesEveryPath ? 5 : 10));
        assertThat(Files.size(reports.resolve("report.html"))).isLessThan(1_000_000);
        return run;
    }
}
