package dev.dispatchkit.suite.app.launch;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;

/**
 * A built application. The file itself is only ever read.
 *
 * @param mainClass the application's own; empty for a WAR that needs a container
 * @param classPath where it has been unpacked to; empty if it has a launcher, and so is run with {@code java -jar}
 */
record Archive(Path file, Optional<String> mainClass, List<Path> classPath) {
    static Archive open(Path file, Path folder) {
        if (!Files.isRegularFile(file)) {
            throw new NoVerdictException(
                    Files.isDirectory(file)
                            ? "--app " + file + " is a folder. Give the jar or WAR that the build made."
                            : "--app " + file + " does not name a file. Build the application first.");
        }
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            Attributes manifest =
                    requireNonNullElse(jar.getManifest(), new Manifest()).getMainAttributes();
            Optional<String> launcher =
                    Optional.ofNullable(manifest.getValue("Main-Class")).map(String::strip);
            Optional<String> startClass =
                    Optional.ofNullable(manifest.getValue("Start-Class")).map(String::strip);
            Optional<String> home = Stream.of("BOOT-INF/", "WEB-INF/")
                    .filter(name ->
                            jar.stream().anyMatch(entry -> entry.getName().startsWith(name)))
                    .findFirst();
            // A WAR's own launcher, other than Boot's, starts a container that the kit cannot join.
            if (launcher.isPresent() && (startClass.isPresent() || !home.equals(Optional.of("WEB-INF/")))) {
                // Boot's launchers define the application's classes in a loader of their own.
                boolean boots = launcher.get().startsWith("org.springframework.boot.loader.");
                return new Archive(file, startClass.or(() -> boots ? Optional.of(Stack.BOOT) : launcher), List.of());
            }
            if (home.isEmpty()) {
                throw new NoVerdictException(
                        file + " is not a servlet application: it is not a WAR, and its manifest has no Main-Class. "
                                + "Give the executable jar instead of the plain or original jar in the same folder.");
            }
            return new Archive(file, startClass, unpack(jar, home.get(), folder));
        } catch (ZipException e) {
            throw new NoVerdictException(file + " is not a jar or a WAR: " + e.getMessage() + ".");
        } catch (IOException e) {
            throw new NoVerdictException("Cannot unpack " + file + ": " + TextFiles.cause(e) + ".");
        }
    }

    /** Gives the class path, with the libraries in the archive's order. */
    private static List<Path> unpack(JarFile jar, String home, Path folder) throws IOException {
        List<Path> classPath = new ArrayList<>(List.of(folder, folder.resolve(home + "classes")));
        for (ZipEntry entry : Collections.list(jar.entries())) {
            Path target = folder.resolve(entry.getName()).normalize();
            if (!target.startsWith(folder)) {
                throw new ZipException("its entry " + Text.clip(entry.getName(), 80) + " lies outside the archive");
            }
            Files.createDirectories(entry.isDirectory() ? target : target.getParent());
            if (!entry.isDirectory()) {
                try (InputStream in = jar.getInputStream(entry)) {
                    Files.copy(in, target, StandardCopyOption.REPLACE_EXISTING);
                }
                if (entry.getName().startsWith(home + "lib") && entry.getName().endsWith(".jar")) {
                    classPath.add(target);
                }
            }
        }
        return classPath;
    }

    /** The release of Java that the unpacked classes were compiled for, which a container passes over in silence; or 0. */
    int java() {
        if (classPath.isEmpty()) {
            return 0;
        }
        try (Stream<Path> files = Files.walk(classPath.get(1))) {
            Optional<Path> first = files.filter(file -> file.toString().endsWith(".class")
                            && !file.startsWith(classPath.get(1).resolve("META-INF")))
                    .findFirst();
            byte[] bytes = first.isPresent() ? Files.readAllBytes(first.get()) : new byte[0];
            return bytes.length > 7 ? (bytes[7] & 0xff) - StartLog.JAVA_OFFSET : 0;
        } catch (IOException e) {
            return 0;
        }
    }

    /** Of a WAR that needs a container, whose release depends on it. */
    Stack stack(Extent extent, boolean rest) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (Path entry : classPath) {
            urls.add(entry.toUri().toURL());
        }
        try (URLClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), null)) {
            return Stack.of(loader, Optional.of(() -> ServletApi.tomcatFor(classPath)), extent == Extent.WHOLE, rest);
        } catch (Stack.Unfit e) {
            throw new NoVerdictException(file + " " + e.getMessage());
        }
    }
}
