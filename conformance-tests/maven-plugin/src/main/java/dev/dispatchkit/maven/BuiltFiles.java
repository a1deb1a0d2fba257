package dev.dispatchkit.maven;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.util.Comparator;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** Finds the application among what a module has built. */
final class BuiltFiles {
    private BuiltFiles() {}

    /**
     * The module's own artifact, or the executable one beside it that has a classifier. A plain jar may name the main
     * class too, and is then the smaller, having no libraries.
     */
    static File application(File own) {
        String stem = own.getName().replaceFirst("\\.\\w+$", "-");
        File[] beside = own.getParentFile().listFiles((folder, name) -> name.startsWith(stem));
        return starts(own, "Start-Class")
                ? own
                : Stream.concat(
                                Stream.of(own),
                                Stream.of(requireNonNullElse(beside, new File[0]))
                                        .sorted())
                        .filter(file -> starts(file, "Main-Class"))
                        .max(Comparator.comparing((File file) -> starts(file, "Start-Class"))
                                .thenComparingLong(File::length))
                        .orElse(own);
    }

    /** Whether it is a jar that nothing can start. */
    static boolean isLibrary(File file) {
        return file.isFile() && file.getName().endsWith(".jar") && !starts(file, "Main-Class");
    }

    /** A parent can name one main class for all its modules, so the class must be there too. */
    private static boolean starts(File file, String attribute) {
        try (JarFile jar = new JarFile(file)) {
            Attributes manifest =
                    requireNonNullElse(jar.getManifest(), new Manifest()).getMainAttributes();
            String launcher =
                    String.valueOf(manifest.getValue("Main-Class")).strip().replace('.', '/');
            return manifest.getValue(attribute) != null
                    && (jar.getEntry(launcher + ".class") != null || manifest.getValue("Class-Path") != null);
        } catch (IOException e) {
            return false;
        }
    }
}
