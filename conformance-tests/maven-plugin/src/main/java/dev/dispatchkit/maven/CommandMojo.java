package dev.dispatchkit.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What the goals share: the built file, the lock, and the running of the command. */
abstract class CommandMojo extends AbstractMojo {
    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    @Nullable
    MavenProject project;

    @Parameter(defaultValue = "${plugin.artifacts}", readonly = true, required = true)
    List<Artifact> kit = List.of();

    /** The jar or WAR. Unless given, the project's own, or its executable one where that has a classifier. */
    @Parameter(property = "dispatchkit.app")
    @Nullable
    File app;

    /** The lock. */
    @Parameter(property = "dispatchkit.lock", defaultValue = "${project.basedir}/dispatchkit.lock")
    @Nullable
    File lock;

    /** Arguments for the application, such as <code>--spring.profiles.active=test</code>. */
    @Parameter(property = "dispatchkit.arguments")
    List<String> arguments = List.of();

    /** Variables that the application gets beside those of Maven's environment. */
    @Parameter
    Map<String, String> environment = Map.of();

    /** The seconds that the application may take to start; 120 unless given. */
    @Parameter(property = "dispatchkit.wait", alias = "wait")
    @Nullable
    String patience;

    /** Skips the goal. */
    @Parameter(property = "dispatchkit.skip")
    boolean skip;

    /** Whether there is nothing to do, which is then said. */
    final boolean standsAside(boolean testsSkipped) {
        boolean nothingBuilt = app == null && project().getPackaging().equals("pom");
        if (skip || testsSkipped || nothingBuilt) {
            getLog().info(nothingBuilt ? "Skipped: this project builds no application." : "Skipped.");
        }
        return skip || testsSkipped || nothingBuilt;
    }

    final MavenProject project() {
        return requireNonNull(project);
    }

    final File builtFile() {
        if (app != null) {
            return app;
        }
        File own = new File(
                project().getBuild().getDirectory(),
                project().getBuild().getFinalName() + "."
                        + project().getArtifact().getArtifactHandler().getExtension());
        File[] beside = own.getParentFile()
                .listFiles(
                        (folder, name) -> name.startsWith(project().getBuild().getFinalName() + "-"));
        return Stream.concat(
                        Stream.of(own),
                        Stream.of(requireNonNullElse(beside, new File[0])).sorted())
                .filter(CommandMojo::isExecutable)
                .findFirst()
                .orElse(own);
    }

    private static boolean isExecutable(File file) {
        try (JarFile jar = new JarFile(file)) {
            return jar.getManifest() != null
                    && jar.getManifest().getMainAttributes().getValue("Main-Class") != null;
        } catch (IOException e) {
            return false;
        }
    }

    /** Runs the command with its output in Maven's log. Gives the verdict's line if it is red, and throws if there is none. */
    final Optional<String> run(String command, List<String> options) throws MojoExecutionException {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Ddispatchkit.lock-command=mvn dispatchkit:lock",
                "-cp",
                kit.stream().map(artifact -> artifact.getFile().getPath()).collect(joining(File.pathSeparator)),
                "dev.dispatchkit.cli.Main",
                command,
                "--app",
                shown(builtFile())));
        words.addAll(options);
        add(words, "--wait", patience);
        words.add("--");
        words.addAll(arguments);
        ProcessBuilder builder =
                new ProcessBuilder(words).directory(project().getBasedir()).redirectErrorStream(true);
        environment.forEach((name, value) -> builder.environment().put(name, requireNonNullElse(value, "")));
        try {
            return relay(builder.start());
        } catch (IOException e) {
            throw new MojoExecutionException("Cannot run dispatchkit: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new MojoExecutionException("dispatchkit was interrupted", e);
        }
    }

    private Optional<String> relay(Process process) throws IOException, InterruptedException, MojoExecutionException {
        Thread onExit = new Thread(process::destroy);
        Runtime.getRuntime().addShutdownHook(onExit);
        try (BufferedReader out = process.inputReader(UTF_8)) {
            List<String> lines = out.lines().toList();
            int exit = process.waitFor();
            lines.forEach(exit == 0 ? getLog()::info : getLog()::error);
            String last = lines.isEmpty() ? "dispatchkit ended with exit code " + exit : lines.get(lines.size() - 1);
            if (exit > 1) {
                throw new MojoExecutionException(lines.stream()
                        .filter(line -> line.startsWith("dispatchkit: "))
                        .findFirst()
                        .orElse(last));
            }
            return Optional.of(last).filter(any -> exit == 1);
        } finally {
            process.destroy();
            Runtime.getRuntime().removeShutdownHook(onExit);
        }
    }

    final void add(List<String> words, String option, @Nullable Object value) {
        if (value != null) {
            words.add(option + "=" + (value instanceof File file ? shown(file) : value));
        }
    }

    /** Relative to the project where it lies within that, so that no report names a folder of the build machine. */
    private String shown(File file) {
        Path base = project().getBasedir().toPath();
        return (file.toPath().startsWith(base) ? base.relativize(file.toPath()) : file.toPath()).toString();
    }
}
