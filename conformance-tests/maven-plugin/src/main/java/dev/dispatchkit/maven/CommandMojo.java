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
import javax.inject.Inject;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Build;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.ToolchainManager;
import org.jspecify.annotations.Nullable;

/** What the goals share: the built file, the lock, and the running of the command. */
abstract class CommandMojo extends AbstractMojo {
    /** The exit codes of the command's entry for this plugin. Any other is Java's own. */
    private static final int GREEN = 100;

    private static final int RED = 101;
    private static final int NO_VERDICT = 102;

    @Inject
    @Nullable
    ToolchainManager toolchains;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    @Nullable
    MavenSession session;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    @Nullable
    MojoExecution execution;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    @Nullable
    MavenProject project;

    @Parameter(defaultValue = "${plugin.artifacts}", readonly = true, required = true)
    List<Artifact> kit = List.of();

    /** The jar or WAR. Unless given, the project's own, or its executable one where that has a classifier. */
    @Parameter(property = "dispatchkit.app")
    @Nullable
    File app;

    /** The URL of a running server, in place of the built file. */
    @Parameter(property = "dispatchkit.url")
    @Nullable
    String url;

    /** With <code>url</code>: a shell command that starts the server, which is stopped afterwards. */
    @Parameter(property = "dispatchkit.start")
    @Nullable
    String start;

    /** The seconds that each request may take. */
    @Parameter(property = "dispatchkit.timeout")
    @Nullable
    String timeout;

    /** A header for every request, as <code>Name: value</code>. */
    @Parameter(property = "dispatchkit.header")
    @Nullable
    String header;

    /** With <code>url</code>: the token of a server that has the fixture, for <code>gate</code> and <code>lock</code>. */
    @Parameter(property = "dispatchkit.token")
    @Nullable
    String token;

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
        boolean nothingBuilt =
                app == null && url == null && (project().getPackaging().equals("pom") || isLibrary());
        if (skip || testsSkipped || nothingBuilt) {
            getLog().info(nothingBuilt ? "Skipped: this project builds no application." : "Skipped.");
        }
        return skip || testsSkipped || nothingBuilt;
    }

    /** A module that has a lock, or asks for the plugin itself, is meant to be an application, and fails if it is none. */
    private boolean isLibrary() {
        Plugin plugin = requireNonNull(execution).getPlugin();
        Build own = project().getOriginalModel().getBuild();
        return !requireNonNull(lock).exists()
                && (own == null
                        || own.getPlugins().stream()
                                .noneMatch(one -> one.getArtifactId().equals(plugin.getArtifactId())))
                && BuiltFiles.isLibrary(builtFile());
    }

    /** Whether a list was given as one text, and not as elements. */
    final boolean wasSplit(String parameter) {
        return Optional.ofNullable(requireNonNull(execution).getConfiguration().getChild(parameter))
                .filter(list -> list.getChildCount() == 0)
                .isPresent();
    }

    /** What runs a goal on this module, from where Maven was started. A prefix is known only to a POM that has the plugin. */
    private String mavenCommand() {
        Plugin plugin = requireNonNull(execution).getPlugin();
        return project().isExecutionRoot()
                ? "mvn dispatchkit:{goal}"
                : "mvn -pl :" + project().getArtifactId() + " -am package " + plugin.getKey() + ":"
                        + plugin.getVersion() + ":{goal}";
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
        return BuiltFiles.application(own);
    }

    /** Runs the command with its output in Maven's log. Gives the verdict's line if it is red, and throws if there is none. */
    final Optional<String> run(String command, List<String> options) throws MojoExecutionException {
        List<String> words = new ArrayList<>(List.of(
                Jdks.java(requireNonNull(toolchains), requireNonNull(session), project()),
                "-XX:TieredStopAtLevel=1",
                "-Ddispatchkit.maven=" + mavenCommand(),
                "-cp",
                kit.stream().map(artifact -> artifact.getFile().getPath()).collect(joining(File.pathSeparator)),
                "dev.dispatchkit.cli.PluginMain",
                command));
        words.addAll(url == null ? List.of("--app", shown(builtFile())) : List.of(url));
        add(words, "--start", start);
        add(words, "--timeout", timeout);
        add(words, "--header", header);
        words.addAll(options);
        add(words, "--wait", patience);
        if (url == null) {
            words.add("--");
            words.addAll(wasSplit("arguments") ? Commas.arguments(arguments) : arguments);
        }
        ProcessBuilder builder =
                new ProcessBuilder(words).directory(project().getBasedir()).redirectErrorStream(true);
        environment.forEach((name, value) -> builder.environment().put(name, requireNonNullElse(value, "")));
        if (token != null) {
            // A command line can be read by every user of the machine.
            builder.environment().put("DISPATCHKIT_TOKEN", token);
        }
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
            lines.forEach(exit == GREEN ? getLog()::info : getLog()::error);
            if (exit < GREEN || exit > NO_VERDICT) {
                throw new MojoExecutionException(
                        "There is no verdict: the Java that runs dispatchkit ended with exit code " + exit
                                + ". See above.");
            }
            String last = lines.isEmpty() ? "" : lines.get(lines.size() - 1);
            if (exit == NO_VERDICT) {
                throw new MojoExecutionException(lines.stream()
                        .filter(line -> line.startsWith("dispatchkit: "))
                        .findFirst()
                        .orElse(last));
            }
            return Optional.of(last).filter(any -> exit == RED);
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
