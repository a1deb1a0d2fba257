package dev.dispatchkit.inspector.core.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.reflect.CurrentEdition;
import jakarta.servlet.ServletContext;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds static files, so that the suite can fetch some. Style sheets and scripts come first, because they are the
 * least likely to be removed.
 */
public final class StaticFileFinder {
    /** Stands for the location of files on disk, whose path differs between machines. */
    public static final String ON_DISK = "a folder";

    private static final int MAX_SEARCHED = 2000;
    private static final int MAX_REPORTED = 20;
    private static final Pattern NO_FILE =
            Pattern.compile("(?is)(.*/)?(\\.|WEB-INF/|META-INF/).*|.*(/|\\.(jspx?|jspf|gz|br|class))|");

    private StaticFileFinder() {}

    /** Returns paths relative to a folder on disk or in a jar, or an empty list if the folder cannot be listed. */
    public static List<String> filesIn(URL folder) {
        try {
            if (folder.getProtocol().equals("file")) {
                return filesIn(Path.of(URLDecoder.decode(folder.getPath().replace("+", "%2B"), UTF_8)));
            }
            if (folder.openConnection() instanceof JarURLConnection jar) {
                String start = requireNonNullElse(jar.getEntryName(), "");
                // A cached archive is shared, and must stay open.
                try (JarFile ignored = jar.getUseCaches() ? null : jar.getJarFile()) {
                    return best(Collections.list(jar.getJarFile().entries()).stream()
                            .map(JarEntry::getName)
                            .filter(name -> name.startsWith(start))
                            .map(name -> name.substring(start.length())));
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            // Most of a framework's default locations do not exist.
        }
        return List.of();
    }

    public static List<String> filesIn(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            return best(files.limit(MAX_SEARCHED)
                    .filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/')));
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    /** Returns paths relative to a folder of the web root. The folder's path must end in a slash. */
    public static List<String> filesIn(ServletContext context, String folder) {
        return best(below(context, folder).map(path -> path.substring(folder.length())));
    }

    /** Returns every file below a folder of the web root, except those in WEB-INF and META-INF. */
    public static Stream<String> below(ServletContext context, String folder) {
        return requireNonNullElse(context.getResourcePaths(folder), Set.<String>of()).stream()
                .filter(path -> !path.matches("(?i)/(WEB|META)-INF/"))
                .sorted()
                .flatMap(path -> path.endsWith("/") ? below(context, path) : Stream.of(path));
    }

    private static List<String> best(Stream<String> paths) {
        return paths.filter(NO_FILE.asMatchPredicate().negate())
                .sorted(Comparator.comparing((String path) -> !path.endsWith(".css"))
                        .thenComparing(path -> !path.endsWith(".js"))
                        .thenComparing(Comparator.naturalOrder()))
                .limit(CurrentEdition.isWhole() ? Long.MAX_VALUE : MAX_REPORTED)
                .toList();
    }

    /** Returns the first of the files that were found, of which the suite fetches one. */
    public static List<String> few(List<String> found) {
        return found.stream().limit(MAX_REPORTED).toList();
    }
}
