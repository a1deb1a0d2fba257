package dev.dispatchkit.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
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
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.ToolchainManager;
import org.jspecify.annotations.Nullable;

/** What the goals share: the built file, and the running of the command. One configuration serves every goal, so each has every parameter. */
abstract class CommandMojo extends OptionParameters {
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

    /** Variables that the application gets beside those of Maven's environment. */
    @Parameter
    Map<String, String> environment = Map.of();

    /** Skips the goal. */
    @Parameter(property = "dispatchkit.skip")
    boolean skip;

    /** Whether there is nothing to do, which is then said. */
    final boolean isSkipped(CommandName command, boolean testsSkipped) {
        boolean nothingBuilt = !isGiven(Option.APP, command)
                && !isGiven(Option.URL, command)
                && (project().getPackaging().equals("pom") || isLibrary());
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
    private boolean wasSplit(String parameter) {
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
        return app == null ? ownBuiltFile() : app;
    }

    /** The file that the command will start: that of the parameter, that of {@code dispatchkit.yml}, or the project's own. */
    final File judgedFile(CommandName command) {
        return app == null
                ? goalOptions()
                        .configFile(command)
                        .flatMap(file -> file.plainPath(Option.APP))
                        .map(Path::toFile)
                        .orElseGet(this::ownBuiltFile)
                : app;
    }

    final File ownBuiltFile() {
        File own = new File(
                project().getBuild().getDirectory(),
                project().getBuild().getFinalName() + "."
                        + project().getArtifact().getArtifactHandler().getExtension());
        return BuiltFiles.application(own);
    }

    /** The configuration, as the options of this command. */
    final Options options(CommandName command) {
        return goalOptions().of(command, this::builtFile);
    }

    /** Whether the POM, a property or {@code dispatchkit.yml} gives the option. */
    final boolean isGiven(Option option, CommandName command) {
        return configured(option) != null || goalOptions().inConfigFile(command).test(option);
    }

    private GoalOptions goalOptions() {
        return new GoalOptions(
                this,
                project().getBasedir().toPath(),
                Path.of(project().getBuild().getDirectory()),
                this::wasSplit);
    }

    /** Runs the command with its output in Maven's log. Gives the verdict's line if it is red, and throws if there is none. */
    final Optional<String> run(Options options) throws MojoExecutionException {
        try {
            Path headline = Files.createTempFile("dispatchkit", ".txt");
            try {
                return relay(process(options, headline).start(), headline);
            } finally {
                Files.deleteIfExists(headline);
            }
        } catch (IOException e) {
            throw new MojoExecutionException("Cannot run dispatchkit: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new MojoExecutionException("dispatchkit was interrupted", e);
        }
    }

    private ProcessBuilder process(Options options, Path headline) throws MojoExecutionException {
        List<String> words = new ArrayList<>(List.of(
                Jdks.java(requireNonNull(toolchains), requireNonNull(session), project()),
                "-XX:TieredStopAtLevel=1",
                "-Ddispatchkit.maven=" + mavenCommand(),
                "-cp",
                kit.stream().map(artifact -> artifact.getFile().getPath()).collect(joining(File.pathSeparator)),
                "dev.dispatchkit.cli.PluginMain",
                headline.toAbsolutePath().toString()));
        words.addAll(GoalOptions.commandLine(options));
        ProcessBuilder builder =
                new ProcessBuilder(words).directory(project().getBasedir()).redirectErrorStream(true);
        environment.forEach((name, value) -> builder.environment().put(name, requireNonNullElse(value, "")));
        // A secret goes into the environment, since a command line can be read by every user of the machine.
        for (Option option : Option.values()) {
            if (configured(option) instanceof String value) {
                option.variable().ifPresent(name -> builder.environment().put(name, value));
            }
        }
        return builder;
    }

    private Optional<String> relay(Process process, Path headline)
            throws IOException, InterruptedException, MojoExecutionException {
        Thread onExit = new Thread(process::destroy);
        Runtime.getRuntime().addShutdownHook(onExit);
        try (BufferedReader out = process.inputReader(UTF_8)) {
            List<String> lines = out.lines().toList();
            int exit = process.waitFor();
            lines.forEach(exit == GREEN ? getLog()::info : getLog()::error);
            return switch (exit) {
                case GREEN -> Optional.empty();
                case RED -> Optional.of(Files.readString(headline));
                case NO_VERDICT -> throw new MojoExecutionException(Files.readString(headline));
                default ->
                    throw new MojoExecutionException(
                            "There is no verdict: the Java that runs dispatchkit ended with exit code " + exit
                                    + ". See above.");
            };
        } finally {
            process.destroy();
            Runtime.getRuntime().removeShutdownHook(onExit);
        }
    }
}
