package dev.dispatchkit.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuiltFilesTest {
    @TempDir
    Path folder;

    private File jar(String name, String manifest, String... entries) throws IOException {
        try (JarOutputStream out = new JarOutputStream(
                Files.newOutputStream(folder.resolve(name)),
                new Manifest(new ByteArrayInputStream(("Manifest-Version: 1.0\n" + manifest).getBytes(UTF_8))))) {
            for (String entry : entries) {
                out.putNextEntry(new ZipEntry(entry));
            }
        }
        return folder.resolve(name).toFile();
    }

    @Test
    void theExecutableJarWinsOverAPlainOneThatNamesTheMainClass() throws IOException {
        File plain = jar("shop.jar", "Main-Class: a.App\n", "a/App.class");
        assertThat(BuiltFiles.application(plain)).isEqualTo(plain);

        File shaded = jar("shop-all.jar", "Main-Class: a.App\n", "a/App.class", "b/Library.class", "c/Library.class");
        assertThat(BuiltFiles.application(plain)).isEqualTo(shaded);

        File boot = jar("shop-exec.jar", "Main-Class: L\nStart-Class: a.App\n", "L.class");
        assertThat(BuiltFiles.application(plain)).isEqualTo(boot);
    }

    @Test
    void aLibraryMayInheritTheNameOfAMainClass() throws IOException {
        assertThat(BuiltFiles.isLibrary(jar("core.jar", "Main-Class: a.App\n", "b/Library.class")))
                .isTrue();
        assertThat(BuiltFiles.isLibrary(jar("app.jar", "Main-Class: a.App\n", "a/App.class")))
                .isFalse();
        assertThat(BuiltFiles.isLibrary(jar("app.war", ""))).isFalse();
    }
}
