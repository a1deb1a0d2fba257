package dev.dispatchkit.suite.core.io;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** The files that are being written beside their target. None is left behind when a signal ends the process. */
final class TempFiles {
    private static final Set<Path> OPEN = new HashSet<>();
    private static boolean ending;

    static {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(TempFiles::discardAll, "dispatchkit-drafts"));
        } catch (IllegalStateException e) {
            ending = true;
        }
    }

    private TempFiles() {}

    static synchronized OutputStream open(Path draft) throws IOException {
        if (ending) {
            throw new IOException("the run was interrupted");
        }
        OPEN.add(draft);
        return Files.newOutputStream(draft);
    }

    static synchronized boolean isEnding() {
        return ending;
    }

    static synchronized void discard(Path draft) throws IOException {
        OPEN.remove(draft);
        Files.deleteIfExists(draft);
    }

    private static synchronized void discardAll() {
        ending = true;
        OPEN.stream().map(Path::toFile).forEach(File::delete);
    }
}
