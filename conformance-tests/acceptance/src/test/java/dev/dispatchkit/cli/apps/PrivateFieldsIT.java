package dev.dispatchkit.cli.apps;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The private fields that the inspector reads are where they were, on each release. {@code -Dgolden.write} records which has which. */
class PrivateFieldsIT {
    private static final Path TABLE = Path.of("src/test/resources/private-fields.txt");
    private static final List<String> RELEASES = List.of(
            "2.7.18", "3.0.13", "3.1.4", "3.2.12", "3.3.13", "3.4.13", "3.5.16", "4.0.10", "4.1.3", Libraries.NEWEST);

    /** Each row is a class, a field, and the releases that have it. */
    private static List<List<String>> rows() throws IOException {
        return Files.readAllLines(TABLE).stream()
                .map(line -> List.of(line.split(" +")))
                .toList();
    }

    static List<String> releases() {
        return Boolean.getBoolean("apps.all") ? RELEASES : List.of("2.7.18", "3.5.16", Libraries.NEWEST);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void eachIsThereAsTheTableSays(String boot) throws Exception {
        List<URL> urls = new ArrayList<>();
        List<String> classes = new ArrayList<>();
        for (Path jar : Libraries.of(boot, "web", "security").jars()) {
            urls.add(jar.toUri().toURL());
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                zip.stream()
                        .map(ZipEntry::getName)
                        .filter(name -> name.matches("org/.*\\.class"))
                        .forEach(name -> classes.add(name.replace(".class", "").replace('/', '.')));
            }
        }
        List<List<String>> found = new ArrayList<>();
        try (URLClassLoader loader =
                new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            for (List<String> row : rows()) {
                Set<String> having = new TreeSet<>(row.subList(2, row.size()));
                having.remove(boot);
                for (String name : classes.stream()
                        .filter(one -> one.endsWith("." + row.get(0)) || one.endsWith("$" + row.get(0)))
                        .toList()) {
                    if (Stream.of(loader.loadClass(name).getDeclaredFields())
                            .anyMatch(field -> field.getName().equals(row.get(1)))) {
                        having.add(boot);
                    }
                }
                found.add(Stream.concat(row.stream().limit(2), having.stream()).toList());
            }
        }
        if (Boolean.getBoolean("golden.write")) {
            Files.writeString(
                    TABLE,
                    found.stream().map(row -> String.join(" ", row) + "\n").collect(joining()));
        }
        assertThat(found).containsExactlyElementsOf(rows());
    }

    /** But for those of the runtime, CXF, STOMP, the JSON libraries, uploads and Spring Data, without which their own tests fail. */
    @Test
    void theTableHasEachThatTheSourceNames() throws IOException {
        Set<String> named = new TreeSet<>();
        try (Stream<Path> files = Files.walk(Path.of("../inspector/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(one -> !one.getParent().toString().matches(".*(rest|runtime)"))
                    .filter(one -> !one.getFileName()
                            .toString()
                            .matches("(StompReader|JacksonMapping|GsonMapping|Paging|UploadLimits)\\.java"))
                    .toList()) {
                Pattern.compile("\\.(?:field|fieldIfAny)\\(\\s*\"(\\w+)\"")
                        .matcher(Files.readString(file))
                        .results()
                        .forEach(found -> named.add(found.group(1)));
            }
        }
        named.remove("delegates");

        assertThat(rows())
                .allMatch(row -> row.size() > 2)
                .extracting(row -> row.get(1))
                .containsAll(named);
    }
}
