package dev.dispatchkit.maven;

import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Chooses the Java that runs the kit, and so the application. */
final class Jdks {
    private static final Pattern VERSION = Pattern.compile("(?m)^JAVA_VERSION=\"(\\d{1,3})");

    private Jdks() {}

    /** That of the build's toolchain, or of the compiler's, if it is newer than Maven's own. An older one may not run the kit. */
    static String java(ToolchainManager toolchains, MavenSession session, MavenProject project) {
        Stream<Toolchain> compilers = Optional.ofNullable(
                        project.getPlugin("org.apache.maven.plugins:maven-compiler-plugin"))
                .map(plugin -> (Xpp3Dom) plugin.getConfiguration())
                .map(settings -> settings.getChild("jdkToolchain"))
                .map(wanted -> Stream.of(wanted.getChildren())
                        .collect(toMap(Xpp3Dom::getName, one -> String.valueOf(one.getValue()))))
                .stream()
                .flatMap(wanted -> toolchains.getToolchains(session, "jdk", wanted).stream()
                        .limit(1));
        return Stream.concat(compilers, Stream.ofNullable(toolchains.getToolchainFromBuildContext("jdk", session)))
                .flatMap(toolchain -> Stream.ofNullable(toolchain.findTool("java")))
                .filter(java -> releaseOf(Path.of(java)) > Runtime.version().feature())
                .findFirst()
                .orElse(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    }

    private static int releaseOf(Path java) {
        try {
            Matcher version = VERSION.matcher(Files.readString(java.resolveSibling("../release")));
            return version.find() ? Integer.parseInt(version.group(1)) : 0;
        } catch (IOException e) {
            return 0;
        }
    }
}
