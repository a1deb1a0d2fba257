package dev.dispatchkit.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StalenessTest {
    @TempDir
    Path folder;

    @Test
    void aJarWithTheTimeOfAReproducibleBuildIsFreshUntilASourceChanges() throws IOException {
        Path source =
                Files.createFile(Files.createDirectory(folder.resolve("src")).resolve("A.java"));
        Path jar = Files.setLastModifiedTime(
                Files.createFile(folder.resolve("a.jar")), FileTime.from(Instant.parse("2020-01-01T00:00:00Z")));
        List<Path> sources = List.of(folder.resolve("src"), folder.resolve("missing"));

        assertThat(Staleness.changedSince(jar, sources)).isEmpty();

        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));
        assertThat(Staleness.changedSince(jar, sources)).contains(source);
    }
}
