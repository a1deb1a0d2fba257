package dev.dispatchkit.suite.core.report;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.result.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** The files that a run leaves behind. */
public final class ReportFolder {
    private static final List<String> FILES = List.of("report.json", "junit.xml", "report.html", "summary.md");

    private ReportFolder() {}

    /** Makes the folder and removes an earlier run's reports, so that a run which stops short leaves no old green. */
    public static void prepare(Path folder) {
        try {
            Files.createDirectories(folder);
            for (String name : FILES) {
                Files.deleteIfExists(folder.resolve(name));
            }
        } catch (IOException e) {
            throw new NoVerdictException("Cannot use the report folder " + folder + ": " + TextFiles.cause(e) + ".");
        }
    }

    public static void write(Run run, Path folder) {
        CompletableFuture<Void> page = CompletableFuture.runAsync(
                () -> TextFiles.write(folder.resolve("report.html"), out -> HtmlReport.write(run, out)));
        try {
            TextFiles.write(folder.resolve("report.json"), out -> JsonReport.write(run, out));
            TextFiles.write(folder.resolve("junit.xml"), JunitReport.write(run));
            TextFiles.write(folder.resolve("summary.md"), MarkdownReport.of(run));
            page.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof NoVerdictException known ? known : e;
        }
    }

    public static void write(Matrix matrix, Path folder) {
        TextFiles.write(folder.resolve("report.html"), matrix::writeHtml);
        TextFiles.write(folder.resolve("summary.md"), matrix.markdown());
    }

    /** Makes each report and throws it away, so that its code is loaded before the real run needs it. */
    public static void rehearse(Run run) {
        try (Writer nowhere = Writer.nullWriter()) {
            HtmlReport.write(run, nowhere);
            JsonReport.write(run, nowhere);
            nowhere.write(JunitReport.write(run));
            nowhere.write(MarkdownReport.of(run));
        } catch (IOException e) {
            throw new UncheckedIOException("Writing to nowhere failed", e);
        }
    }
}
