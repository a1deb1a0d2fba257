package dev.dispatchkit.suite.core.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TempFilesTest {
    /** Begins a file, says so, and never ends it. */
    public static void main(String[] args) {
        TextFiles.write(Path.of(args[0]), out -> {
            out.write("half");
            System.out.println();
            while (true) {
                LockSupport.park();
            }
        });
    }

    @Test
    void aSignalWhileAFileIsWrittenLeavesTheOldOneAndNothingElse(@TempDir Path folder) throws Exception {
        Path report = Files.writeString(folder.resolve("report.json"), "old");
        Process writer = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-cp",
                        System.getProperty("java.class.path"),
                        TempFilesTest.class.getName(),
                        report.toString())
                .start();
        try {
            assertThat(writer.getInputStream().read()).isNotNegative();
            assertThat(folder.toFile().list()).hasSize(2);
        } finally {
            writer.destroy();
            writer.waitFor();
        }

        assertThat(folder.toFile().list()).containsExactly("report.json");
        assertThat(report).hasContent("old");
    }
}
