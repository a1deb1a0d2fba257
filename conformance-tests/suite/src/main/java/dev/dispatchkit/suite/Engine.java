package dev.dispatchkit.suite;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;

/**
 * Finds the suite for {@link Conformance}. In the sealed build of this artifact it is a jar within the jar, with a
 * class loader of its own, so that REST-Assured, Groovy, Jackson and JMustache stay off the class path of the
 * application under test. Only types of the JDK cross over.
 */
final class Engine {
    private static final String ENTRY = "dev.dispatchkit.suite.run.TestRun";
    private static final ClassLoader LOADER = loader();

    private Engine() {}

    /** Gives each test as its name, its outcome and its message. */
    @SuppressWarnings("unchecked") // The entry's own type, which this class may not name.
    static List<List<String>> run(List<String> command, List<Map.Entry<String, String>> options) {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(LOADER);
        try {
            return (List<List<String>>) LOADER.loadClass(ENTRY)
                    .getMethod("of", List.class, List.class)
                    .invoke(null, command, options);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException thrown
                    ? thrown
                    : new IllegalStateException("The suite cannot be loaded", e);
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    private static ClassLoader loader() {
        try (InputStream sealed = Engine.class.getResourceAsStream("sealed.jar")) {
            if (sealed == null) {
                return Engine.class.getClassLoader();
            }
            Path copy = Files.createTempFile("dispatchkit", ".jar");
            copy.toFile().deleteOnExit();
            Files.copy(sealed, copy, StandardCopyOption.REPLACE_EXISTING);
            return new URLClassLoader(new URL[] {copy.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
        } catch (IOException e) {
            throw new UncheckedIOException("The suite cannot be unpacked", e);
        }
    }
}
