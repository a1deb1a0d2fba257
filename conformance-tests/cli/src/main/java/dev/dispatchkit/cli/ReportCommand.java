package dev.dispatchkit.cli;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.report.Matrix;
import dev.dispatchkit.suite.core.report.ReportFolder;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.run.Shards;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description =
                "Merges the reports of a run that was split with --shard, or shows the reports of several servers side by side.",
        footer = {
            "  dispatchkit report shard-*/report.json --report-dir merged",
            "  dispatchkit report boot-3/report.json boot-4/report.json --report-dir matrix"
        })
final class ReportCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "report.json files, or their folders.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--report-dir",
            paramLabel = "DIR",
            description =
                    "Write the merged reports to this folder. For several servers, only report.html and summary.md are written.")
    @Nullable
    Path reportDir;

    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            description =
                    "Apply this baseline to the merged run. A single shard cannot tell that a line is no longer needed if the line also covers cases of other shards.")
    @Nullable
    Path baseline;

    @Option(names = "--verbose", description = "List every case.")
    boolean verbose;

    @Override
    public Integer call() {
        Optional<Path> folder = Optional.ofNullable(reportDir);
        folder.ifPresent(this::prepare);
        Map<String, Run> runs = Shards.merge(files, Optional.ofNullable(baseline));
        if (runs.size() == 1) {
            Run run = runs.values().iterator().next();
            folder.ifPresent(target -> ReportFolder.write(run, target));
            return new Terminal(out()).show(run, verbose);
        }
        Matrix matrix = new Matrix(runs);
        folder.ifPresent(target -> ReportFolder.write(matrix, target));
        out().print(matrix.text());
        return matrix.verdict().exitCode();
    }

    private void prepare(Path folder) {
        Path target = folder.toAbsolutePath().normalize();
        if (files.stream()
                .map(file -> file.toAbsolutePath().normalize())
                .anyMatch(file -> file.equals(target) || file.equals(target.resolve("report.json")))) {
            throw new NoVerdictException(
                    "--report-dir " + folder + " holds one of the reports that are to be read. Choose another folder.");
        }
        ReportFolder.prepare(folder);
    }
}
