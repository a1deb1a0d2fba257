package dev.dispatchkit.runtime.resource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.runtime.Served;
import dev.dispatchkit.runtime.protocol.Content;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("server")
class StaticResourcesTest {
    @TempDir
    Path home;

    @Test
    void servesItsFolderAndNothingElse() throws IOException {
        Path folder = Files.createDirectories(home.resolve("public"));
        Files.writeString(folder.resolve("index.html"), "index");
        Files.writeString(folder.resolve(".env"), "secret");
        Files.writeString(folder.resolve("large.bin"), "0123456789".repeat(200_000));
        Files.createSymbolicLink(folder.resolve("out.txt"), Files.writeString(home.resolve("secret.txt"), "secret"));
        Files.createSymbolicLink(folder.resolve("up"), home);
        Files.createSymbolicLink(folder.resolve("in.html"), folder.resolve("index.html"));
        try (Served served = Served.with(StaticResources.fromFolder("/**", folder), new ShallowEtagHeaderFilter())) {
            assertThat(served.get("/").body()).isEqualTo("index");
            assertThat(served.get("/in.html").body()).isEqualTo("index");
            assertThat(served.get("/large.bin").body()).hasSize(2_000_000);
            assertThat(served.get("/large.bin", "Range", "bytes=3-40002").body())
                    .hasSize(40_000)
                    .startsWith("3456")
                    .endsWith("012");
            for (String path : List.of("/.env", "/out.txt", "/up/secret.txt", "/" + home.resolve("secret.txt"))) {
                assertThat(served.get(path).statusCode()).as(path).isEqualTo(404);
            }
        }
    }

    @Test
    void aFolderThatIsMissingOrTooWideStopsTheStart() {
        assertThatThrownBy(() -> StaticResources.fromClassPath("/**", "/")).hasMessageContaining("whole class path");
        assertThatThrownBy(() -> StaticResources.fromClassPath("/**", "absent")).hasMessageContaining("'absent'");
        assertThatThrownBy(() -> StaticResources.fromFolder("/**", home.resolve("absent")))
                .hasMessageContaining("absent");
        assertThatThrownBy(() -> StaticResources.fromFolder("/files", home)).hasMessageContaining("/**");
    }

    @Test
    void aFileFromAJarLeavesNothingOpen() throws IOException {
        com.sun.management.UnixOperatingSystemMXBean system =
                (com.sun.management.UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        Folder inJar = Folder.onClassPath("org/slf4j");
        long before = system.getOpenFileDescriptorCount();
        for (int i = 0; i < 200; i++) {
            Content file = inJar.find("Logger.class");
            try (InputStream in = file.source().open()) {
                assertThat(in.readAllBytes()).hasSize((int) file.length());
            }
            assertThat(file.modified()).isPositive();
            assertThat(system.getOpenFileDescriptorCount()).isLessThan(before + 10);
        }
    }
}
