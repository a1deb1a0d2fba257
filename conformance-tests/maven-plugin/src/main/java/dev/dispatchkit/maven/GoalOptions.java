package dev.dispatchkit.maven;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.ConfigFile;
import dev.dispatchkit.suite.options.MavenParameter;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import dev.dispatchkit.suite.options.ValueType;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Turns the plugin's parameters into the arguments of the command that a goal runs. */
final class GoalOptions {
    private final OptionParameters parameters;
    private final Path basedir;
    private final Path buildDirectory;
    private final Predicate<String> wasSplit;

    /** The predicate tells whether the list with that name was given as one text, which Maven has split at its commas. */
    GoalOptions(OptionParameters parameters, Path basedir, Path buildDirectory, Predicate<String> wasSplit) {
        this.buildDirectory = buildDirectory;
        this.parameters = parameters;
        this.basedir = basedir;
        this.wasSplit = wasSplit;
    }

    /** The options that the command gets. The built file is started unless a URL is configured. */
    Options of(CommandName command, Supplier<File> builtFile) {
        Options options = Options.of(command);
        for (Option option : Option.values()) {
            MavenParameter parameter = option.maven().orElse(null);
            if (parameter != null && parameter.commands().contains(command)) {
                for (Object value : values(option, parameter)) {
                    options = options.with(option, value instanceof File file ? shown(file) : value);
                }
            }
        }
        return besideConfigFile(options, builtFile);
    }

    /** Leaves out the plugin's defaults where the file has a value, and whatever the command would refuse. */
    private Options besideConfigFile(Options configured, Supplier<File> builtFile) {
        CommandName command = configured.command();
        Options options = configured;
        Predicate<Option> inFile = inConfigFile(command);
        if (options.has(Option.URL)) {
            options = options.without(Option.APP).without(Option.ARGUMENTS);
        } else if (options.has(Option.APP) || !(inFile.test(Option.APP) || inFile.test(Option.URL))) {
            options = options.with(Option.APP, shown(builtFile.get()));
        }
        for (Option option : Option.values()) {
            if (inFile.test(option) && isDefault(option)) {
                options = options.without(option);
            }
        }
        if (options.has(Option.AGAINST)
                || (inFile.test(Option.AGAINST) && command == CommandName.GATE && isDefault(Option.LOCK))) {
            options = options.without(Option.LOCK);
        }
        // One configuration serves every goal. The command would refuse the options of a probe where there is none.
        for (Option unused : options.unusedForProbe(inFile.or(options::has))) {
            options = options.without(unused);
        }
        return options;
    }

    /** Tells which options the command will find in {@code dispatchkit.yml}. */
    Predicate<Option> inConfigFile(CommandName command) {
        Optional<ConfigFile> file = configFile(command);
        return option -> file.filter(known -> known.has(option)).isPresent();
    }

    Optional<ConfigFile> configFile(CommandName command) {
        List<?> named = values(Option.CONFIG, Option.CONFIG.maven().orElseThrow());
        if (named.isEmpty() || !Option.CONFIG.isTakenBy(command)) {
            return Optional.empty();
        }
        try {
            return Optional.of(ConfigFile.read(((File) named.get(0)).toPath()));
        } catch (NoVerdictException e) {
            // The command reads the file too, and reports the mistake with its line.
            return Optional.empty();
        }
    }

    /** Whether the POM leaves the option to the plugin's default, which must not win over {@code dispatchkit.yml}. */
    private boolean isDefault(Option option) {
        return option.maven()
                .filter(parameter -> parameters.configured(option) == null
                        || (!parameter.defaultValue().isEmpty()
                                && fileOf(parameter.defaultValue()).equals(parameters.configured(option))))
                .isPresent();
    }

    private File fileOf(String expression) {
        return new File(expression
                .replace("${project.basedir}", basedir.toString())
                .replace("${project.build.directory}", buildDirectory.toString()));
    }

    private List<?> values(Option option, MavenParameter parameter) {
        Object configured = parameters.configured(option);
        if (configured instanceof List<?> list) {
            List<String> pieces = new ArrayList<>();
            // Maven gives null for an empty piece.
            list.forEach(piece -> pieces.add(Objects.toString(piece, "")));
            return wasSplit.test(parameter.name())
                    ? Commas.rejoined(parameter.shape(), pieces)
                    : list.stream().filter(Objects::nonNull).toList();
        }
        if (configured != null) {
            return List.of(configured);
        }
        File beside = basedir.resolve(parameter.fileBesidePom()).toFile();
        return !parameter.fileBesidePom().isEmpty() && beside.exists() ? List.of(beside) : List.of();
    }

    /** Relative to the project where it lies within that, so that no report names a folder of the build machine. */
    private String shown(File file) {
        return (file.toPath().startsWith(basedir) ? basedir.relativize(file.toPath()) : file.toPath()).toString();
    }

    /** The command's name and its arguments. An option that has an environment variable is handed over in that. */
    static List<String> commandLine(Options options) {
        List<String> words = new ArrayList<>(List.of(options.command().word()));
        for (Option option : Option.values()) {
            if (option.variable().isEmpty() && option.type() != ValueType.TRAILING) {
                String prefix = option.type() == ValueType.POSITIONAL ? "" : option.flag() + "=";
                options.all(option).forEach(value -> words.add(prefix + value));
            }
        }
        if (options.has(Option.ARGUMENTS)) {
            words.add("--");
            words.addAll(options.all(Option.ARGUMENTS));
        }
        return words;
    }
}
