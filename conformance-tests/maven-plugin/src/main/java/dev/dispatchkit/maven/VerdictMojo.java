package dev.dispatchkit.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** What the goals that give a verdict share. One configuration serves every goal, so each takes all of these. */
abstract class VerdictMojo extends CommandMojo {
    /** A file of failures that are accepted. */
    @Parameter(property = "dispatchkit.baseline")
    @Nullable
    File baseline;

    /** Records today's failures in this file. */
    @Parameter(property = "dispatchkit.write-baseline")
    @Nullable
    File writeBaseline;

    /** Where the reports go. */
    @Parameter(property = "dispatchkit.report-dir", defaultValue = "${project.build.directory}/dispatchkit")
    @Nullable
    File reportDir;

    /** Topics, rules, cases or globs, with commas between. */
    @Parameter(property = "dispatchkit.only")
    @Nullable
    String only;

    /** The profile to judge by, in place of the announced one. */
    @Parameter(property = "dispatchkit.profile")
    @Nullable
    String profile;

    /** The cases to run at the same time. */
    @Parameter(property = "dispatchkit.jobs")
    @Nullable
    String jobs;

    /** The part to run, as in <code>1/4</code>. */
    @Parameter(property = "dispatchkit.shard")
    @Nullable
    String shard;

    /** Makes warnings red. */
    @Parameter(property = "dispatchkit.strict")
    boolean strict;

    /** Lists every case. */
    @Parameter(property = "dispatchkit.verbose")
    boolean verbose;

    /** Skips the verdict with the tests. */
    @Parameter(property = "skipTests")
    boolean skipTests;

    /** Skips the verdict with the integration tests. */
    @Parameter(property = "skipITs")
    boolean skipIntegrationTests;

    /** Skips the verdict with the tests and their compilation. */
    @Parameter(property = "maven.test.skip")
    boolean skipTestBuild;

    final boolean skipsTests() {
        return skipTests || skipIntegrationTests || skipTestBuild;
    }

    /** Fails the build unless the command is green. */
    final void judge(String command, List<String> options) throws MojoExecutionException, MojoFailureException {
        if (url == null) {
            requireCurrent(builtFile(), command);
        }
        add(options, "--baseline", baseline);
        add(options, "--write-baseline", writeBaseline);
        add(options, "--report-dir", reportDir);
        add(options, "--only", only);
        add(options, "--profile", profile);
        add(options, "--jobs", jobs);
        add(options, "--shard", shard);
        add(options, "--strict", strict ? true : null);
        add(options, "--verbose", verbose ? true : null);
        Optional<String> red = run(command, options);
        if (red.isPresent()) {
            throw new MojoFailureException(
                    "The " + command + " is " + red.get() + ". See above, or " + new File(reportDir, "report.html"));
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
