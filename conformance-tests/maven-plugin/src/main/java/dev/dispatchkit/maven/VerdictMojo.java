package dev.dispatchkit.maven;

import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;

/** What the goals that give a verdict share. */
abstract class VerdictMojo extends CommandMojo {
    /** Skips the verdict with the tests. */
    @Parameter(property = "skipTests")
    boolean skipTests;

    /** Skips the verdict with the integration tests. */
    @Parameter(property = "skipITs")
    boolean skipIntegrationTests;

    /** Skips the verdict with the tests and their compilation. */
    @Parameter(property = "maven.test.skip")
    boolean skipTestBuild;

    /** Fails the build unless the command is green. */
    final void judge(CommandName name) throws MojoExecutionException, MojoFailureException {
        if (isSkipped(name, skipTests || skipIntegrationTests || skipTestBuild)) {
            return;
        }
        String command = name.word();
        if (!isGiven(Option.URL, name)) {
            requireCurrent(builtFile(), command);
        }
        Options options = options(name);
        Optional<String> red = run(options);
        if (red.isPresent()) {
            String report = options.has(Option.REPORT_DIR) ? ", or " + new File(reportDir, "report.html") : ".";
            throw new MojoFailureException("The " + command + " is " + red.get() + ". See above" + report);
        }
    }

    /** Called by itself, the goal could judge the build of an earlier source. */
    private void requireCurrent(File built, String goal) throws MojoExecutionException {
        if (app != null || project().getArtifact().getFile() != null) {
            return;
        }
        Path sources = project().getBasedir().toPath().resolve("src/main");
        try (Stream<Path> files = Files.exists(sources) ? Files.walk(sources) : Stream.of()) {
            if (Stream.concat(files.map(Path::toFile), Stream.of(project().getFile()))
                    .anyMatch(file -> file.lastModified() > built.lastModified())) {
                throw new MojoExecutionException(built.getName()
                        + " is missing, or older than the source. Run mvn package dispatchkit:" + goal + ".");
            }
        } catch (IOException e) {
            throw new MojoExecutionException("Cannot read " + sources + ": " + e.getMessage(), e);
        }
    }
}
