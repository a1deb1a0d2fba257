package dev.dispatchkit.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The built file that a command starts. */
final class AppOptions {
    @Option(
            names = "--app",
            paramLabel = "FILE",
            description =
                    "Start this jar or WAR, with the fixture added, and stop it afterwards. Arguments after -- go to it.")
    @Nullable
    Path file;
}
