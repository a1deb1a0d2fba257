package dev.dispatchkit.inspector.core.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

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

/** Finds some static files, to fetch one. A style sheet or a script comes first, being likely to stay. */
public final class StaticFileFinder {
    private static final int MAX_SEARCHED = 2000;
    private static final int MAX_REPORTED = 20;
    private static final Pattern NO_FILE =
            Pattern.compile("(?is)(.*/)?(\\.|WEB-INF/|META-INF/).*|.*(/|\\.(jspx?|jspf|gz|br|class))|");

    private StaticFileFinder() {}

    /** Their paths within a folder on disk or in a jar; none if that cannot be listed. */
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
            // Most of the places that a framework looks in do not exist.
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

    /** Those below a path of the web root, which ends in a slash. */
    public static List<String> filesIn(ServletContext context, String folder) {
        return best(below(context, folder).map(path -> path.substring(folder.length())));
    }

    /** Every file of the web root below that path, but for the private folders. */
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
                .limit(MAX_REPORTED)
                .toList();
    }
}
