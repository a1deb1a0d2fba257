package dev.dispatchkit.suite.app.launch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells which generation of the Servlet API a WAR is written for. */
final class ServletApi {
    private static final Pattern API = Pattern.compile("(jakarta|javax)/(servlet|ws/rs)/");
    private static final Pattern VERSION = Pattern.compile("(?s)<web-app[^>]*\\sversion\\s*=\\s*[\"'](\\d\\.\\d)");

    private ServletApi() {}

    /** By its own classes, or else by its libraries, or else by its web.xml, which often outlives a migration. The class path is the {@link Archive}'s. */
    static int tomcatFor(List<Path> classPath) {
        try {
            Path descriptor = classPath.get(0).resolve("WEB-INF/web.xml");
            String version = Files.exists(descriptor)
                    ? VERSION.matcher(Files.readString(descriptor, ISO_8859_1))
                            .results()
                            .map(found -> found.group(1))
                            .findFirst()
                            .orElse("2.3")
                    : "6.1";
            int lead = Files.exists(classPath.get(1)) ? lead(classPath.get(1)) : 0;
            for (Path jar : lead == 0 ? classPath.subList(2, classPath.size()) : List.<Path>of()) {
                lead += Integer.signum(leadInJar(jar));
            }
            boolean jakarta = lead == 0 ? version.compareTo("5") > 0 : lead > 0;
            return !jakarta ? 9 : version.matches("[56]\\.0") ? 10 : 11;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int leadInJar(Path jar) {
        try (FileSystem content = FileSystems.newFileSystem(jar)) {
            return lead(content.getPath("/"));
        } catch (IOException | ProviderNotFoundException e) {
            // Tomcat will tell of a library that is damaged.
            return 0;
        }
    }

    /** How many more of the classes name jakarta than javax. */
    private static int lead(Path folder) throws IOException {
        int lead = 0;
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(one -> one.toString().endsWith(".class")).toList()) {
                Matcher use = API.matcher(Files.readString(file, ISO_8859_1));
                lead += !use.find() ? 0 : use.group(1).equals("jakarta") ? 1 : -1;
            }
        }
        return lead;
    }
}
