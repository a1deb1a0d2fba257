package dev.dispatchkit.suite.options;

import dev.dispatchkit.suite.core.io.TextFiles;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code dispatchkit.yml}, which holds the options of {@code gate}, {@code lock} and {@code routes} by their long names. */
public final class ConfigFile {
    public static final String DEFAULT_NAME = "dispatchkit.yml";
    public static final String DEFAULT_LOCK = "dispatchkit.lock";

    /** For each option, the options that say the same in another way. If one of those is typed, it wins too. */
    private static final Map<Option, Set<Option>> REPLACED_BY = Map.of(
            Option.APP, Set.of(Option.URL),
            Option.ARGUMENTS, Set.of(Option.URL),
            Option.URL, Set.of(Option.APP),
            Option.START, Set.of(Option.APP, Option.TOKEN),
            Option.TOKEN, Set.of(Option.APP, Option.START),
            Option.LOCK, Set.of(Option.AGAINST, Option.WRITE_LOCK),
            Option.AGAINST, Set.of(Option.LOCK),
            Option.CACERT, Set.of(Option.INSECURE),
            Option.INSECURE, Set.of(Option.CACERT));

    /** A variable, or with two dollar signs the text itself. */
    private static final Pattern VARIABLE = Pattern.compile("\\$(\\$)?\\{([^}]*)(}|$)");

    private final Path file;
    private final Map<Option, List<ConfigReader.Value>> entries;

    private ConfigFile(Path file) {
        this.file = file;
        entries = ConfigReader.read(file);
    }

    /**
     * Reads the file. Variables are not looked up yet.
     *
     * @throws dev.dispatchkit.suite.core.io.NoVerdictException with the line, if a key is unknown or a value has the wrong type
     */
    public static ConfigFile read(Path file) {
        return new ConfigFile(file);
    }

    /** The typed options, completed from the file that they name or from the one in the current folder. */
    public static Options complete(Options typed) {
        if (!Option.CONFIG.isTakenBy(typed.command())) {
            return typed;
        }
        return typed.path(Option.CONFIG)
                .or(() -> Optional.of(Path.of(DEFAULT_NAME)).filter(Files::exists))
                .map(found -> read(found).addTo(typed, System.getenv()))
                .orElse(typed);
    }

    /** Whether the file has this key. */
    public boolean has(Option option) {
        return entries.containsKey(option);
    }

    /** The path that the file gives to an option, unless it has a variable in it. */
    public Optional<Path> plainPath(Option option) {
        return entries.getOrDefault(option, List.of()).stream()
                .filter(value -> !value.text().contains("${"))
                .findFirst()
                .map(value -> Path.of(resolve(option, value, Map.of())).normalize());
    }

    Options addTo(Options typed, Map<String, String> environment) {
        Options all = typed;
        for (Map.Entry<Option, List<ConfigReader.Value>> entry : entries.entrySet()) {
            Option option = entry.getKey();
            boolean replaced =
                    REPLACED_BY.getOrDefault(option, Set.of()).stream().anyMatch(typed::has);
            if (option.isTakenBy(typed.command()) && !typed.isDecided(option) && !replaced) {
                for (ConfigReader.Value value : entry.getValue()) {
                    all = all.withImplied(option, resolve(option, value, environment));
                }
            }
        }
        if (typed.command() == CommandName.ROUTES) {
            return withoutOptionsOfProbe(all);
        }
        return all.has(Option.LOCK) || all.has(Option.AGAINST)
                ? all
                : all.withImplied(Option.LOCK, file.resolveSibling(DEFAULT_LOCK));
    }

    /** One file serves every command, and {@code routes} refuses the options of a probe that it does not run. */
    private static Options withoutOptionsOfProbe(Options options) {
        Options kept = options;
        for (Option unused : options.unusedForProbe(options::has)) {
            if (options.isImplied(unused)) {
                kept = kept.without(unused);
            }
        }
        return kept;
    }

    private String resolve(Option option, ConfigReader.Value value, Map<String, String> environment) {
        String text = VARIABLE.matcher(value.text())
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) == null
                                ? valueOf(found, value.line(), environment)
                                : found.group().substring(1)));
        ConfigReader.requireType(file, option, new ConfigReader.Value(text, value.line()));
        boolean isFile =
                option.type() == ValueType.PATH || (option == Option.OPENAPI && !text.matches("(?s)/.*|\\w+://.*"));
        try {
            return isFile ? file.resolveSibling(text).toString() : text;
        } catch (InvalidPathException e) {
            throw ConfigReader.error(file, value.line(), TextFiles.cause(e));
        }
    }

    private String valueOf(MatchResult variable, int line, Map<String, String> environment) {
        String name = variable.group(2);
        String escape = " Write $${ for a ${ that is to stay as it is.";
        if (!name.matches("[A-Za-z_]\\w*") || variable.group(3).isEmpty()) {
            throw ConfigReader.error(
                    file, line, "a variable is written as ${NAME}, with letters, digits and underscores." + escape);
        }
        String value = environment.get(name);
        if (value == null) {
            throw ConfigReader.error(file, line, "the environment variable " + name + " is not set." + escape);
        }
        return value;
    }
}
