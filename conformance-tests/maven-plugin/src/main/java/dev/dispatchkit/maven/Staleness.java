package dev.dispatchkit.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells whether a built file is older than what it is built from. */
final class Staleness {
    private Staleness() {}

    /** A file under one of the sources that has changed since the build. A source that does not exist is passed over. */
    static Optional<Path> changedSince(Path built, List<Path> sources) throws IOException {
        FileTime written = writtenAt(built);
        for (Path source : sources.stream().filter(Files::exists).toList()) {
            try (Stream<Path> files = Files.find(
                    source,
                    Integer.MAX_VALUE,
                    (file, attributes) -> attributes.lastModifiedTime().compareTo(written) > 0)) {
                Optional<Path> newer = files.findFirst();
                if (newer.isPresent()) {
                    return newer;
                }
            }
        }
        return Optional.empty();
    }

    /**
     * A reproducible build sets the modification time of its jar to {@code project.build.outputTimestamp}. The file system
     * still knows when the file was really written.
     */
    private static FileTime writtenAt(Path file) throws IOException {
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        FileTime real = (FileTime) Files.getAttribute(file, unix ? "unix:ctime" : "creationTime");
        return Collections.max(List.of(real, Files.getLastModifiedTime(file)));
    }
}
