package dev.dispatchkit.suite.run;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.ConfigFile;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** {@code gate --against}: it locks the earlier build in a temporary file, and gates the later build with that lock. */
public final class TwoBuilds {
    private TwoBuilds() {}

    /** Starts one build after the other, so that both may use the same database or the same files. */
    public static Run compare(Options options, Progress progress, Consumer<String> out) throws InterruptedException {
        if (options.has(Option.LOCK)) {
            throw new NoVerdictException("Give --lock or --against, not both.");
        }
        Path earlier = options.path(Option.AGAINST).orElseThrow();
        Path lock = temporaryFile();
        try {
            // A mistake in the options or in the later build's name should not cost a start.
            Gate later = Gate.prepare(options.withImplied(Option.LOCK, lock), progress, out);
            options.path(Option.APP).filter(Files::notExists).ifPresent(missing -> {
                throw new NoVerdictException("There is no file " + missing + ". Build the application first.");
            });
            lock(earlier, options.withImplied(Option.LOCK, lock), progress);
            return later.run();
        } finally {
            delete(lock);
        }
    }

    /** The team's rules and baseline are about the later build alone. */
    private static void lock(Path earlier, Options options, Progress progress) throws InterruptedException {
        Options ofEarlier = options.forCommand(CommandName.LOCK)
                .with(Option.APP, earlier)
                .without(Option.RULES)
                .without(Option.BASELINE)
                .without(Option.REPORT_DIR);
        try {
            Gate.prepare(ofEarlier, progress, text -> {}).run();
        } catch (NoVerdictException e) {
            throw new NoVerdictException("The earlier build, " + earlier + ", cannot be judged. " + e.getMessage());
        }
    }

    private static Path temporaryFile() {
        try {
            Path file = Files.createTempDirectory("dispatchkit").resolve(ConfigFile.DEFAULT_LOCK);
            // These cover a run that is ended by a signal. Java deletes in the reverse order.
            requireNonNull(file.getParent()).toFile().deleteOnExit();
            file.toFile().deleteOnExit();
            return file;
        } catch (IOException e) {
            throw new NoVerdictException("Cannot make a temporary folder: " + TextFiles.cause(e));
        }
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
            Files.delete(requireNonNull(file.getParent()));
        } catch (IOException e) {
            // The verdict does not depend on it, and Java tries again when it exits.
        }
    }
}
