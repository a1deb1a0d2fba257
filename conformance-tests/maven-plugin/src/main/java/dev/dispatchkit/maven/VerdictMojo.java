package dev.dispatchkit.maven;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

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
            requireCurrent(judgedFile(name).toPath(), command);
        }
        Options options = options(name);
        Optional<String> red = run(options);
        if (red.isPresent()) {
            String report = options.has(Option.REPORT_DIR) ? ", or " + new File(reportDir, "report.html") : ".";
            throw new MojoFailureException("The " + command + " is " + red.get() + ". See above" + report);
        }
    }

    /**
     * Unless this build has packaged the file, the goal could judge the build of an earlier source. A file from outside
     * the build directory is not this project's to check.
     */
    private void requireCurrent(Path built, String goal) throws MojoExecutionException {
        // After the phase compile, Maven's artifact is the folder of the classes.
        File artifact = project().getArtifact().getFile();
        boolean packaged = artifact != null
                && artifact.isFile()
                && built.equals(ownBuiltFile().toPath());
        if (packaged || !built.startsWith(project().getBuild().getDirectory())) {
            return;
        }
        String stale = built.getFileName() + " is missing, or older than the source";
        String remedy = ". Run mvn package dispatchkit:" + goal + ".";
        if (!Files.exists(built)) {
            throw new MojoExecutionException(stale + remedy);
        }
        try {
            Optional<Path> changed = Staleness.changedSince(built, sources());
            if (changed.isPresent()) {
                throw new MojoExecutionException(
                        stale + " (" + project().getBasedir().toPath().relativize(changed.get()) + ")" + remedy);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new MojoExecutionException("Cannot read the sources: " + e.getMessage(), e);
        }
    }

    /** The POM and the main sources of this module, and of each module of the build that it depends on. */
    private List<Path> sources() {
        List<MavenProject> modules = new ArrayList<>(List.of(project()));
        modules.addAll(requireNonNull(session).getProjectDependencyGraph().getUpstreamProjects(project(), true));
        return modules.stream()
                .flatMap(module -> Stream.of(
                        module.getFile().toPath(),
                        module.getBasedir().toPath().resolve("src/main"),
                        Path.of(module.getBuild().getSourceDirectory())))
                .distinct()
                .toList();
    }
}
