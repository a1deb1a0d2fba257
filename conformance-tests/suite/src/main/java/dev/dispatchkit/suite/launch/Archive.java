package dev.dispatchkit.suite.launch;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.io.NoVerdictException;
import dev.dispatchkit.suite.io.Text;
import dev.dispatchkit.suite.io.TextFiles;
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
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;

/**
 * A built application, unpacked where it is an archive of archives. The file itself is only ever read.
 *
 * @param mainClass empty for a WAR that needs a container
 * @param opens the JVM options that its manifest asks for
 */
record Archive(Path file, Path folder, List<Path> classPath, Optional<String> mainClass, List<String> opens) {
    static Archive open(Path file, Path folder) {
        if (!Files.isRegularFile(file)) {
            throw new NoVerdictException(
                    Files.isDirectory(file)
                            ? "--app " + file + " is a folder. Give the jar or WAR that the build made."
                            : "--app " + file + " names no file. Build the application first.");
        }
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            Attributes manifest =
                    requireNonNullElse(jar.getManifest(), new Manifest()).getMainAttributes();
            List<String> opens = Stream.of("Add-Opens", "Add-Exports")
                    .flatMap(name -> Stream.of(requireNonNullElse(manifest.getValue(name), "")
                                    .split(" "))
                            .filter(part -> !part.isEmpty())
                            .map(part -> "--" + name.toLowerCase(Locale.ROOT) + "=" + part + "=ALL-UNNAMED"))
                    .toList();
            Optional<String> startClass = Optional.ofNullable(manifest.getValue("Start-Class"));
            for (String home : List.of("BOOT-INF/", "WEB-INF/")) {
                if (jar.stream().anyMatch(entry -> entry.getName().startsWith(home))) {
                    return new Archive(file, folder, unpack(jar, home, folder), startClass, opens);
                }
            }
            String main = Optional.ofNullable(manifest.getValue("Main-Class"))
                    .orElseThrow(() -> new NoVerdictException(
                            file + " is no servlet application: it is no WAR, and has no Main-Class. "
                                    + "Give the executable jar, and not the plain or original one beside it."));
            return new Archive(file, folder, List.of(file.toAbsolutePath()), Optional.of(main), opens);
        } catch (ZipException e) {
            throw new NoVerdictException(file + " is no jar or WAR: " + e.getMessage() + ".");
        } catch (IOException e) {
            throw new NoVerdictException("Cannot unpack " + file + ": " + TextFiles.cause(e) + ".");
        }
    }

    /** Gives the class path, with the libraries in the archive's order, as Boot's launcher has them. */
    private static List<Path> unpack(JarFile jar, String home, Path folder) throws IOException {
        List<Path> classPath = new ArrayList<>(List.of(folder, folder.resolve(home + "classes")));
        for (ZipEntry entry : Collections.list(jar.entries())) {
            Path target = folder.resolve(entry.getName()).normalize();
            if (!target.startsWith(folder)) {
                throw new ZipException("its entry " + Text.clip(entry.getName(), 80) + " lies outside the archive");
            }
            // Boot's launcher is not run, and is a hundred small files.
            if (entry.getName().startsWith("org/springframework/boot/loader/")
                    || entry.getName().endsWith(".FileSystemProvider")) {
                continue;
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

    /** The release of Java that the application's own classes were compiled for; 0 if that cannot be seen. */
    int java() {
        try (Stream<Path> files = Files.walk(classPath.get(Math.min(1, classPath.size() - 1)))) {
            Optional<Path> first =
                    files.filter(file -> file.toString().endsWith(".class")).findFirst();
            byte[] bytes = first.isPresent() ? Files.readAllBytes(first.get()) : new byte[0];
            return bytes.length > 7 ? (bytes[7] & 0xff) - StartLog.JAVA_OFFSET : 0;
        } catch (IOException e) {
            return 0;
        }
    }

    /** Those of the classes that it holds, or that its manifest leads to. */
    Set<String> holds(List<String> classes) {
        try {
            List<URL> urls = new ArrayList<>();
            for (Path entry : classPath) {
                urls.add(entry.toUri().toURL());
            }
            try (URLClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), null)) {
                return classes.stream()
                        .filter(name -> loader.findResource(name.replace('.', '/') + ".class") != null)
                        .collect(toSet());
            }
        } catch (IOException e) {
            throw new NoVerdictException("Cannot read " + file + ": " + TextFiles.cause(e) + ".");
        }
    }
}
