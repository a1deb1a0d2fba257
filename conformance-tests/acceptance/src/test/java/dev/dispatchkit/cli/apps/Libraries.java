package dev.dispatchkit.cli.apps;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.cli.Cli;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The jars of some starters at one release of Boot. Maven fetches each set once. */
public record Libraries(String boot, List<String> artifacts) {
    public static final String NEWEST = "4.2.0";

    /** A name with no group is a starter's. */
    public static Libraries of(String boot, String... artifacts) {
        return new Libraries(boot, List.of(artifacts));
    }

    boolean isJavax() {
        return boot.startsWith("2.");
    }

    public List<Path> jars() throws Exception {
        Path folder = Path.of(
                        "target/libraries",
                        boot + "-" + String.join("-", artifacts).replace(':', '_'))
                .toAbsolutePath();
        // The tests run in two processes, and Maven's local repository takes one writer at a time.
        synchronized (Libraries.class) {
            try (FileChannel turn = FileChannel.open(
                    Path.of("target/libraries.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                turn.lock();
                if (!Files.exists(folder.resolve("whole"))) {
                    fetch(folder);
                }
            }
        }
        try (Stream<Path> jars = Files.list(folder.resolve("target/dependency"))) {
            return jars.sorted().toList();
        }
    }

    private void fetch(Path folder) throws Exception {
        Files.writeString(Files.createDirectories(folder).resolve("pom.xml"), pom());
        Cli.exec(
                        folder,
                        Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1"),
                        System.getProperty("maven.home") + "/bin/mvn",
                        "--batch-mode",
                        "--quiet",
                        "-Dmaven.repo.local=" + System.getProperty("repository"),
                        "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies",
                        "-DincludeScope=runtime")
                .ends(0);
        Files.createFile(folder.resolve("whole"));
    }

    private String pom() {
        boolean ownContainer = artifacts.contains("jetty") || artifacts.contains("undertow");
        String exclusion =
                "<exclusions><exclusion><groupId>*</groupId><artifactId>spring-boot-starter-tomcat</artifactId></exclusion></exclusions>";
        String dependencies = artifacts.stream()
                .map(name -> name.contains(":") ? name : "org.springframework.boot:spring-boot-starter-" + name)
                .map(name -> name.split(":"))
                .map(parts -> "<dependency><groupId>%s</groupId><artifactId>%s</artifactId>%s%s</dependency>"
                        .formatted(
                                parts[0],
                                parts[1],
                                parts.length > 2 ? "<version>" + parts[2] + "</version>" : "",
                                ownContainer ? exclusion : ""))
                .collect(joining());
        return """
                <project>
                  <modelVersion>4.0.0</modelVersion>
                  <parent>
                    <groupId>org.springframework.boot</groupId><artifactId>spring-boot-dependencies</artifactId><version>%s</version>
                    <relativePath/>
                  </parent>
                  <artifactId>libraries</artifactId>
                  <dependencies>%s</dependencies>
                </project>
                """.formatted(boot, dependencies);
    }
}
