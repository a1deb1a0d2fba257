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
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Starts the built application and gates it: its routes against the lock, the suite, and the probe if there are paths. */
@Mojo(name = "gate", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class GateMojo extends RoutesMojo {
    /** A file of paths to probe. */
    @Parameter(property = "dispatchkit.paths")
    @Nullable
    File paths;

    /** An OpenAPI document whose GET operations are probed: a file, or a path of the application. */
    @Parameter(property = "dispatchkit.openapi")
    @Nullable
    String openapi;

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

    /** Asks every rule, and not only what the application can change. */
    @Parameter(property = "dispatchkit.full")
    boolean full;

    /** Makes warnings red. */
    @Parameter(property = "dispatchkit.strict")
    boolean strict;

    /** Lists every case. */
    @Parameter(property = "dispatchkit.verbose")
    boolean verbose;

    /** Skips the gate with the tests. */
    @Parameter(property = "skipTests")
    boolean skipTests;

    /** Skips the gate with the integration tests. */
    @Parameter(property = "skipITs")
    boolean skipIntegrationTests;

    /** Skips the gate with the tests and their compilation. */
    @Parameter(property = "maven.test.skip")
    boolean skipTestBuild;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (standsAside(skipTests || skipIntegrationTests || skipTestBuild)) {
            return;
        }
        requireCurrent(builtFile());
        List<String> options = asking(paths != null || openapi != null);
        add(options, "--lock", lock);
        add(options, "--paths", paths);
        add(options, "--openapi", openapi);

        add(options, "--baseline", baseline);
        add(options, "--write-baseline", writeBaseline);
        add(options, "--report-dir", reportDir);
        add(options, "--only", only);
        add(options, "--profile", profile);

        add(options, "--jobs", jobs);
        add(options, "--shard", shard);

        add(options, "--full", full ? true : null);
        add(options, "--strict", strict ? true : null);
        add(options, "--verbose", verbose ? true : null);
        Optional<String> red = run("gate", options);
        if (red.isPresent()) {
            throw new MojoFailureException(
                    "The gate is " + red.get() + ". See above, or " + new File(reportDir, "report.html"));
        }
    }

    /** Called by itself, the goal could judge the build of an earlier source. */
    private void requireCurrent(File built) throws MojoExecutionException {
        if (app != null || project().getArtifact().getFile() != null) {
            return;
        }
        Path sources = project().getBasedir().toPath().resolve("src/main");
        try (Stream<Path> files = Files.exists(sources) ? Files.walk(sources) : Stream.of()) {
            if (Stream.concat(files.map(Path::toFile), Stream.of(project().getFile()))
                    .anyMatch(file -> file.lastModified() > built.lastModified())) {
                throw new MojoExecutionException(
                        built.getName() + " is missing, or older than the source. Run mvn package dispatchkit:gate.");
            }
        } catch (IOException e) {
            throw new MojoExecutionException("Cannot read " + sources + ": " + e.getMessage(), e);
        }
    }
}
