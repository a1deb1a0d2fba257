package dev.dispatchkit.cli;

import dev.dispatchkit.suite.core.io.TextFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;

/**
 * The Maven plugin's entry. Its first argument names a file, and the others are those of the command. The file gets the
 * one line with which the build fails: the verdict, or the reason why there is none.
 */
final class PluginMain {
    /** Java ends with 0 or 1 for reasons of its own, such as a bad option, so the exit code of a verdict is raised. */
    private static final int EXIT_OFFSET = 100;

    private PluginMain() {}

    public static void main(String[] args) {
        AtomicReference<String> headline = new AtomicReference<>("");
        int code = Main.exitCode(headline::set, Arrays.copyOfRange(args, 1, args.length));
        TextFiles.write(Path.of(args[0]), String.valueOf(headline.get()));
        System.exit(EXIT_OFFSET + code);
    }
}
