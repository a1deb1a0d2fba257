import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/**
 * Writes the NOTICE of dispatchkit.jar: what it bundles, the licence that each names, and the notices that each has.
 * The arguments are the file, the version, Maven's local repository, the class path, and the folder of the jars within.
 */
public final class Notices {
    private static final Pattern NOTICE = Pattern.compile(
            "(?i)(?!.*\\.class$)((META-INF/)?(licen[sc]es/[^/]+|[^/]*(licen[sc]e|notice|copying)[^/]*)|about\\.html)");

    private final List<String> list = new ArrayList<>();
    private final Map<String, List<String>> ownersByText = new LinkedHashMap<>();

    public static void main(String[] args) throws IOException {
        Notices notices = new Notices();
        Path repository = Path.of(args[2]);
        for (String entry : new TreeSet<>(List.of(args[3].split(File.pathSeparator)))) {
            if (entry.endsWith(".jar")
                    && !Path.of(entry).getFileName().toString().startsWith("dispatchkit-")) {
                notices.addLibrary(Path.of(entry), repository);
            }
        }
        try (Stream<Path> files = Files.walk(Path.of(args[4]))) {
            for (Path jar : files.filter(Files::isRegularFile).sorted().toList()) {
                if (!jar.getFileName().toString().startsWith("dispatchkit-")) {
                    notices.addWholeJar(jar);
                }
            }
        }
        StringBuilder text = new StringBuilder(
                "dispatchkit " + args[1] + " bundles the software of others, each under its own terms.\n\n");
        notices.list.forEach(line -> text.append(line).append('\n'));
        notices.ownersByText.forEach((notice, owners) -> text.append("\n")
                .append("=".repeat(80))
                .append("\n")
                .append(String.join("\n", owners))
                .append("\n\n")
                .append(notice)
                .append('\n'));
        Files.writeString(Path.of(args[0]), text);
    }

    /** Its POM, or the nearest parent that does, names the licence and the organization. */
    private void addLibrary(Path jar, Path repository) throws IOException {
        Path folder = jar.getParent();
        String file = folder.getParent().getFileName() + "-" + folder.getFileName();
        String name =
                repository.relativize(folder.getParent().getParent()).toString().replace(File.separatorChar, '.') + ":"
                        + folder.getParent().getFileName() + " " + folder.getFileName();
        String poms = withParents(folder.resolve(file + ".pom"), repository);
        String licences = within(poms, "licenses");
        if (licences.isEmpty()) {
            throw new IllegalStateException(name + " names no licence");
        }
        list.add(name);
        Stream.of(licences.split("</license>"))
                .filter(one -> one.contains("<name>"))
                .forEach(one -> list.add(("    " + within(one, "name") + " " + within(one, "url")).stripTrailing()));
        Stream.of(within(within(poms, "organization"), "name"))
                .filter(owner -> !owner.isEmpty() && !owner.contains("${"))
                .forEach(owner -> list.add("    by " + owner));
        addTexts(jar, name);
    }

    private void addWholeJar(Path jar) throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            Attributes manifest = file.getManifest().getMainAttributes();
            String name = jar.getFileName().toString().replace(".jar", " ") + manifest.getValue("Bundle-Version");
            list.add(name);
            list.add("    as a jar within, with the notices below");
            if (!addTexts(jar, name)) {
                throw new IllegalStateException(name + " has no notice");
            }
        }
    }

    private boolean addTexts(Path jar, String name) throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            List<? extends ZipEntry> found = Collections.list(file.entries()).stream()
                    .filter(entry -> !entry.isDirectory()
                            && NOTICE.matcher(entry.getName()).matches())
                    .toList();
            for (ZipEntry entry : found) {
                String text = new String(file.getInputStream(entry).readAllBytes(), UTF_8)
                        .replace("\r", "")
                        .strip();
                ownersByText.computeIfAbsent(text, any -> new ArrayList<>()).add(name + ": " + entry.getName());
            }
            return !found.isEmpty();
        }
    }

    private static String withParents(Path pom, Path repository) throws IOException {
        String text = new String(Files.readAllBytes(pom), UTF_8).replaceAll("(?s)<!--.*?-->", "");
        String parent = within(text, "parent");
        String artifact = within(parent, "artifactId");
        String version = within(parent, "version");
        return parent.isEmpty()
                ? text
                : text
                        + withParents(
                                repository.resolve(Path.of(
                                        within(parent, "groupId").replace('.', '/'),
                                        artifact,
                                        version,
                                        artifact + "-" + version + ".pom")),
                                repository);
    }

    /** The content of the first such element, or empty. */
    private static String within(String xml, String element) {
        int start = xml.indexOf("<" + element + ">");
        return start < 0
                ? ""
                : xml.substring(start + element.length() + 2, xml.indexOf("</" + element + ">", start))
                        .strip();
    }
}
