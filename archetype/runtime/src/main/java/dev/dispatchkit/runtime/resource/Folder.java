package dev.dispatchkit.runtime.resource;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.protocol.Content;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** Where static files are kept. */
interface Folder {
    /** Null if the relative path names no regular file inside the folder. */
    @Nullable
    Content find(String path) throws IOException;

    static Folder onDisk(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new StartupException("The folder of static resources, " + folder + ", does not exist");
        }
        return path -> {
            try {
                Path file = folder.resolve(path);
                return Files.isRegularFile(file) && file.toRealPath().startsWith(folder.toRealPath())
                        ? Content.of(file)
                        : null;
            } catch (InvalidPathException e) {
                return null;
            }
        };
    }

    static Folder onClassPath(String folder) {
        String prefix = folder.replaceAll("^/+|/+$", "");
        if (prefix.isEmpty() || prefix.equals(".")) {
            throw new StartupException(
                    "Static resources need a folder of their own: the whole class path would expose the application's classes");
        }
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        if (loader.getResource(prefix + "/") == null) {
            throw new StartupException("The folder of static resources, '" + folder + "', is not on the class path");
        }
        return path -> {
            URL url = loader.getResource(prefix + "/" + path);
            return url == null ? null : at(url, path);
        };
    }

    private static @Nullable Content at(URL url, String path) throws IOException {
        if (url.getProtocol().equals("file")) {
            Path file = Path.of(URI.create(url.toString()));
            Path root = file.getRoot()
                    .resolve(file.subpath(0, file.getNameCount() - Path.of(path).getNameCount()));
            return onDisk(root).find(path);
        }
        URLConnection connection = url.openConnection();
        if (!(connection instanceof JarURLConnection jar)) {
            // To tell anything, a connection may open its stream.
            try (InputStream ignored = connection.getInputStream()) {
                return new Content(connection.getContentLengthLong(), connection.getLastModified(), url::openStream);
            }
        }
        // A cached archive is shared, and must stay open.
        try (JarFile ignored = jar.getUseCaches() ? null : jar.getJarFile()) {
            JarEntry entry = jar.getJarEntry();
            return entry.isDirectory()
                    ? null
                    : new Content(entry.getSize(), timeOf(jar.getJarFileURL()), url::openStream);
        }
    }

    /** A reproducible build gives the entries of an archive the same time in every release, so its own time counts. */
    private static long timeOf(URL archive) throws IOException {
        URLConnection connection = archive.openConnection();
        try (InputStream ignored = connection.getInputStream()) {
            return connection.getLastModified();
        }
    }
}
