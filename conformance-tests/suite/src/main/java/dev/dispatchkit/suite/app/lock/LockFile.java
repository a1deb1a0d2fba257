package dev.dispatchkit.suite.app.lock;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.suite.app.lock.legacy.DamagedLockException;
import dev.dispatchkit.suite.app.lock.legacy.LegacyLock;
import dev.dispatchkit.suite.app.snapshot.Abridgement;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.Release;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads a lock of any format, and writes one of the newest. */
public final class LockFile {
    public static final int FORMAT = 3;

    private static final int HEAD_BYTES = 1024;
    private static final int MAX_BYTES = 64 << 20;
    private static final Pattern MERGE_MARKER = Pattern.compile("(?m)^\\h*(={7}|(<{7}|>{7}|\\|{7})( .*)?)\\h*$");

    /** The line that states the format: as data from format 3 on, and as a heading before that. */
    private static final Pattern FORMAT_LINE =
            Pattern.compile("(?m)^(?:\\h*(dispatchkit lock)|[\"']?format[\"']?:)\\h+[\"']?([0-9]+)[\"']?\\h*(#.*)?$");

    private LockFile() {}

    /**
     * Reads a lock of any format.
     *
     * @param rewrite the command that writes the lock again, for an error's message
     * @throws NoVerdictException with the line, if the file is missing, damaged, or from a newer release
     */
    public static Lock read(Path file, String rewrite) {
        if (!Files.exists(file)) {
            throw new NoVerdictException("There is no lock " + file + ". Write it with:  " + rewrite);
        }
        return TextFiles.withinMemory(file, () -> {
            String text = TextFiles.readCommented(file, "the lock", MAX_BYTES);
            try {
                return parse(text, file);
            } catch (DamagedLockException e) {
                throw new NoVerdictException(file + ":" + e.line() + ": " + e.getMessage()
                        + ". Restore the lock, or write it again: " + rewrite);
            }
        });
    }

    private static Lock parse(String text, Path file) {
        Optional<MatchResult> marker = MERGE_MARKER.matcher(text).results().findFirst();
        if (marker.isPresent()) {
            throw new DamagedLockException(lineOf(marker.get(), text), "this is a merge marker");
        }
        if (text.isBlank()) {
            throw new DamagedLockException(1, "the lock is empty");
        }
        MatchResult format = formatLine(text, file)
                .orElseThrow(() -> new DamagedLockException(1, "a lock begins with 'format: " + FORMAT + "'"));
        if (format.group(1) != null) {
            LegacyLock legacy = LegacyLock.parse(text);
            return new Lock(legacy.format(), legacy.release(), legacy.snapshot());
        }
        if (Integer.parseInt(format.group(2)) != FORMAT) {
            throw new DamagedLockException(lineOf(format, text), "a lock in YAML has format " + FORMAT);
        }
        return LockYaml.read(text);
    }

    /** Finds the line that states the format, and refuses a format that is newer than this release. */
    private static Optional<MatchResult> formatLine(String text, Path file) {
        Optional<MatchResult> line = FORMAT_LINE.matcher(text).results().findFirst();
        if (line.isPresent() && !line.get().group(2).matches("0*[0-" + FORMAT + "]")) {
            throw new NoVerdictException(file + ":" + lineOf(line.get(), text) + ": the lock has format "
                    + Text.clip(line.get().group(2), 20) + ", and this dispatchkit reads up to " + FORMAT
                    + ". Use a newer dispatchkit.");
        }
        return line;
    }

    private static int lineOf(MatchResult found, String text) {
        return (int) text.chars().limit(found.start()).filter(c -> c == '\n').count() + 1;
    }

    /**
     * A damaged lock may be replaced, since that is how a merge conflict is resolved.
     *
     * @throws NoVerdictException if the file exists and is something else than a lock, or a lock of a newer format
     */
    public static void requireReplaceable(Path file) {
        String start = startOf(file);
        if (!Files.exists(file) || (statesNewestFormat(start) && LockYaml.resembles(start))) {
            return;
        }
        String text = TextFiles.readCommented(file, "the lock", MAX_BYTES);
        boolean legacy =
                formatLine(text, file).filter(line -> line.group(1) != null).isPresent();
        if (!text.isBlank() && !legacy && !LockYaml.resembles(text) && !LegacyLock.resembles(text)) {
            throw new NoVerdictException(
                    file + " already exists, and is not a lock. dispatchkit has not changed the file.");
        }
    }

    /** Replaces the file in one step. What it holds is the {@linkplain Abridgement abridged} snapshot. */
    public static void write(Path file, Snapshot snapshot, Map<String, String> defects) {
        Lock lock = new Lock(FORMAT, Release.CURRENT, new Abridgement(snapshot).abridged(), defects);
        TextFiles.write(file, out -> LockYaml.write(lock, out));
    }

    /** The known defects of the lock that is about to be replaced. A missing or damaged lock has none. */
    public static Map<String, String> defectsIn(Path file) {
        // Most locks have none, and a large one takes a while to parse.
        if (!Files.exists(file)
                || !TextFiles.readCommented(file, "the lock", MAX_BYTES).contains("knownDefects")) {
            return Map.of();
        }
        try {
            return read(file, "").defects();
        } catch (NoVerdictException e) {
            return Map.of();
        }
    }

    /** Whether the file begins as a lock of the newest format does. Only its start is read. */
    public static boolean isOfNewestFormat(Path file) {
        return statesNewestFormat(startOf(file));
    }

    private static boolean statesNewestFormat(String start) {
        return start.lines().anyMatch(("format: " + FORMAT)::equals);
    }

    /** The result is empty if the file cannot be read. */
    private static String startOf(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD_BYTES), UTF_8);
        } catch (IOException e) {
            return "";
        }
    }
}
