package dev.dispatchkit.archetype;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Runs Maven as a user would after {@code mvn install}. Its local repository has this build's artifacts, and links to
 * everything else in the real one, which so never gets a dev.dispatchkit from a test.
 */
final class Workshop {
    static final String VERSION = System.getProperty("version");

    private static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    private static final Map<String, String> MODULES = Map.of(
            "archetype/template",
            "archetype",
            "archetype/runtime",
            "runtime",
            "conformance-tests/suite",
            "suite",
            "conformance-tests/cli",
            "cli",
            "conformance-tests/maven-plugin",
            "maven-plugin",
            "fixtures/common",
            "fixture-common",
            "fixtures/spring",
            "fixture-spring",
            "fixtures/reference",
            "fixture-reference");

    record Build(int exit, String output) {
        Build succeeded() {
            assertThat(exit).as(output).isZero();
            return this;
        }
    }

    private final Path folder;
    private final Path repository;

    Workshop(Path folder) throws IOException {
        this.folder = folder;
        repository = Files.createDirectories(folder.resolve("repository"));
        Path real = Path.of(System.getProperty("repository"));
        link(real, repository, "dev");
        link(real.resolve("dev"), Files.createDirectories(repository.resolve("dev")), "dispatchkit");
        install("parent", ".pom", ROOT.resolve("target/.flattened-pom.xml"));
        install(
                "suite",
                "-sealed.jar",
                ROOT.resolve("conformance-tests/suite/target/dispatchkit-suite-" + VERSION + "-sealed.jar"));
        for (var module : MODULES.entrySet()) {
            Path home = ROOT.resolve(module.getKey());
            install(module.getValue(), ".pom", home.resolve("target/.flattened-pom.xml"));
            install(
                    module.getValue(),
                    ".jar",
                    home.resolve("target/dispatchkit-" + module.getValue() + "-" + VERSION + ".jar"));
        }
    }

    private static void link(Path real, Path copy, String except) throws IOException {
        try (Stream<Path> entries = Files.exists(real) ? Files.list(real) : Stream.of()) {
            for (Path entry : entries.filter(path -> !path.endsWith(except)).toList()) {
                Files.createSymbolicLink(copy.resolve(entry.getFileName()), entry);
            }
        }
    }

    private void install(String name, String ending, Path file) throws IOException {
        Path home = Files.createDirectories(repository.resolve("dev/dispatchkit/dispatchkit-" + name + "/" + VERSION));
        Files.copy(file, home.resolve("dispatchkit-" + name + "-" + VERSION + ending));
    }

    /** Before the folder is deleted, so that nothing can follow a link into the real repository. */
    void unlink() throws IOException {
        try (Stream<Path> entries = Files.walk(repository, 2)) {
            for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    Path project(String name) {
        return folder.resolve(name);
    }

    /** A copy of a project that is kept among the tests. */
    Path copy(Path sample, String name) throws IOException {
        try (Stream<Path> files = Files.walk(sample)) {
            for (Path file : files.toList()) {
                Files.copy(file, project(name).resolve(sample.relativize(file)));
            }
        }
        return project(name);
    }

    Build generate(String name, String... properties) throws Exception {
        return maven(folder, generation(name, properties));
    }

    /** In interactive mode, with these answers. */
    Build generateByAsking(String name, String answers) throws Exception {
        return maven(folder, Optional.of(answers), generation(name));
    }

    private static String[] generation(String name, String... properties) {
        List<String> words = new ArrayList<>(List.of(
                "org.apache.maven.plugins:maven-archetype-plugin:3.4.1:generate",
                "-DarchetypeCatalog=local",
                "-DarchetypeGroupId=dev.dispatchkit",
                "-DarchetypeArtifactId=dispatchkit-archetype",
                "-DarchetypeVersion=" + VERSION,
                "-DgroupId=com.my-shop",
                "-DartifactId=" + name));
        words.addAll(List.of(properties));
        return words.toArray(String[]::new);
    }

    Build maven(Path directory, String... arguments) throws Exception {
        return maven(directory, Optional.empty(), arguments);
    }

    private Build maven(Path directory, Optional<String> answers, String... arguments) throws Exception {
        List<String> words = new ArrayList<>(List.of(
                System.getProperty("maven.home") + "/bin/mvn",
                answers.isEmpty() ? "--batch-mode" : "-Dstyle.color=never",
                "--no-transfer-progress",
                // A project's tests are short, so the JVM's second compiler would only take time from them.
                "-DargLine=-XX:TieredStopAtLevel=1",
                "-Dmaven.repo.local=" + repository));
        words.addAll(List.of(arguments));
        Path log = Files.createTempFile(folder, "maven", ".log");
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectInput(Files.writeString(Files.createTempFile(folder, "answers", ""), answers.orElse(""))
                        .toFile())
                .redirectOutput(log.toFile());
        builder.environment().merge("MAVEN_OPTS", "-XX:TieredStopAtLevel=1", (theirs, ours) -> theirs + " " + ours);

        builder.environment().remove("MAVEN_PROJECTBASEDIR");
        Process maven = builder.start();
        try {
            assertThat(maven.waitFor(8, TimeUnit.MINUTES)).as("Maven ended").isTrue();
        } finally {
            maven.descendants().forEach(ProcessHandle::destroyForcibly);
            maven.destroyForcibly();
        }
        return new Build(maven.exitValue(), Files.readString(log));
    }
}
