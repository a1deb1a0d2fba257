package dev.dispatchkit.suite.app.launch;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The command line that starts an application, with the files that it names. */
final class JavaCommand {
    private final Archive archive;
    private final Path work;
    private final int port;

    JavaCommand(Archive archive, Path work, int port) {
        this.archive = archive;
        this.work = work;
        this.port = port;
    }

    /** All but the application's own arguments. Without {@code rest}, a servlet of Jakarta REST counts as any other. */
    List<String> words(Extent extent, boolean rest) throws IOException {
        Path kit = work.resolve(Agent.JARS);
        Payload.fixtures(kit);
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // The process lives for seconds, in which a second compiler and a concurrent collector only
                // cost time.
                "-XX:TieredStopAtLevel=1",
                // Loading a framework's classes would otherwise set off several full collections.
                "-XX:MetaspaceSize=256m",
                // A young generation that starts small is collected dozens of times before it has grown.
                "-XX:NewSize=64m",
                // The lock has an example of each date format, which must not depend on where it was written.
                "-Duser.timezone=UTC",
                "-javaagent:" + Payload.agent(kit)
                        + archive.mainClass().map(name -> "=" + name).orElse(""),
                "-D" + Agent.FOLDER + "=" + work,
                "-D" + Agent.PORT + "=" + port,
                "-D" + Stack.REST_SETTING + "=" + rest,
                "-D" + Stack.EXTENT + "=" + extent));
        if (Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
                .map(System::getenv)
                .noneMatch(given -> given != null && given.contains("GC"))) {
            words.add("-XX:+UseSerialGC");
        }
        if (archive.classPath().isEmpty()) {
            words.addAll(List.of("-jar", archive.file().toString()));
            return words;
        }
        // Unpacked classes would pass for a developer's workspace.
        words.add("-Dspring.devtools.restart.enabled=false");
        words.addAll(
                archive.mainClass().isPresent()
                        ? List.of(
                                classPath(archive.classPath()),
                                archive.mainClass().get())
                        : hosting(kit, archive.stack(extent, rest)));
        return words;
    }

    /** For a WAR, which gets the fixture among its libraries, and a Tomcat that fits. */
    private List<String> hosting(Path kit, Stack stack) throws IOException {
        Path war = archive.classPath().get(0);
        for (String jar : stack.jars()) {
            Files.copy(
                    kit.resolve(jar),
                    Files.createDirectories(war.resolve("WEB-INF/lib")).resolve(jar),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        List<String> words = new ArrayList<>(List.of("-Ddispatchkit.launch.hosted=true"));
        stack.settings(port).forEach((name, value) -> words.add("-D" + name + "=" + value));
        words.addAll(List.of(
                classPath(Payload.host(stack.tomcat(), kit)),
                "dev.dispatchkit.inspector.host.WarHost",
                war.toString(),
                stack.kind() == Stack.Kind.SERVLETS ? "dev.dispatchkit.fixture.spring.launch.WarLaunch" : ""));
        return words;
    }

    /** In a file, since it may be too long for a command line. */
    private String classPath(List<Path> entries) throws IOException {
        String joined = entries.stream().map(Path::toString).collect(joining(File.pathSeparator));
        return "@"
                + Files.writeString(
                        work.resolve("class-path"),
                        "-cp \"" + joined.replace("\\", "\\\\").replace("\"", "\\\"") + "\"\n");
    }
}
