package dev.dispatchkit.suite.report;

import dev.dispatchkit.suite.io.NoVerdictException;
import dev.dispatchkit.suite.io.TextFiles;
import dev.dispatchkit.suite.result.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;

/** The files that a run leaves behind. */
public final class ReportFolder {
    private static final Map<String, Function<Run, String>> FILES =
            Map.of("report.json", JsonReport::write, "junit.xml", JunitReport::write);

    private ReportFolder() {}

    /** Makes the folder and removes an earlier run's reports, so that a run which stops short leaves no old green. */
    public static void prepare(Path folder) {
        try {
            Files.createDirectories(folder);
            for (String name : FILES.keySet()) {
                Files.deleteIfExists(folder.resolve(name));
            }
        } catch (IOException e) {
            throw new NoVerdictException("Cannot use the report folder " + folder + ": " + TextFiles.cause(e) + ".");
        }
    }

    public static void write(Run run, Path folder) {
        FILES.forEach((name, format) -> TextFiles.write(folder.resolve(name), format.apply(run)));
    }
}
