package dev.dispatchkit.suite.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The words of the commands that a report prints for the user to paste. No word holds a secret. */
public final class RepeatCommand {
    /** The parts of a printed command, in their order. Within a part, the options have the order of {@link Option}. */
    enum Section {
        /** Which server is asked. */
        SERVER,
        /** The lock to compare with. */
        LOCK,
        /** Where the paths to probe come from. */
        RESOURCES,
        /** Values for those paths, and paths to leave out. */
        SCOPE,
        /** Who sends requests to the routes, and which requests. A lock depends on these. */
        ROUTES,
        /** How to connect, and which rules to judge by. */
        RUN,
        /** The arguments for the application, which must come last. */
        APPLICATION
    }

    /** Reports name their subject by these, so they are printed even if they come from {@code dispatchkit.yml}. */
    private static final Set<Option> NAMES_SUBJECT = Set.of(Option.URL, Option.APP, Option.AGAINST);

    private RepeatCommand() {}

    /** The words after the command's name that run one case again, given {@code --only}. */
    public static List<String> ofCase(Options options) {
        return words(options, Section.values());
    }

    /**
     * The same for {@code probe}, whose resources are named as they were found.
     *
     * @param scrubber hides the run's credentials in a URL or in the value of a parameter
     */
    public static List<String> ofProbedCase(Options options, List<String> resources, UnaryOperator<String> scrubber) {
        List<String> words = new ArrayList<>(resources);
        words.addAll(words(options, Section.SCOPE));
        words.replaceAll(scrubber);
        words.addAll(words(options, Section.RUN));
        return words;
    }

    /** The whole command that writes the lock again. */
    public static List<String> ofLock(Options options, Path lock) {
        if (options.command() == CommandName.ROUTES) {
            return ofRoutesAlone(options, lock);
        }
        boolean byDefault = lock.equals(Path.of(ConfigFile.DEFAULT_LOCK))
                && !Files.exists(Path.of(ConfigFile.DEFAULT_NAME))
                && !options.has(Option.CONFIG);
        return whole((byDefault ? options.without(Option.LOCK) : options)
                .without(Option.EXACT)
                .forCommand(CommandName.LOCK));
    }

    /** The whole command that gates a build with the lock which these options of {@code lock} write. */
    public static List<String> ofGate(Options options) {
        return whole((options.has(Option.LOCK) ? options : options.with(Option.LOCK, ConfigFile.DEFAULT_LOCK))
                .forCommand(CommandName.GATE));
    }

    private static List<String> whole(Options options) {
        Options typed = options;
        for (Option option : NAMES_SUBJECT) {
            typed = options.isImplied(option) ? typed.without(option) : typed;
        }
        List<String> words =
                new ArrayList<>(List.of("dispatchkit", options.command().word()));
        words.addAll(ofCase(typed));
        return words;
    }

    /** It leaves out the options that only the gate's probe uses. */
    private static List<String> ofRoutesAlone(Options options, Path lock) {
        List<String> words = new ArrayList<>(List.of("dispatchkit", CommandName.ROUTES.word()));
        words.addAll(words(options, Section.SERVER));
        if (options.isFromOutside()) {
            words.addAll(words(options, Section.RESOURCES));
        }
        words.addAll(words(options, Section.ROUTES));
        if (options.isFromOutside() || options.has(Option.FETCH) || options.has(Option.REQUESTS)) {
            words.addAll(words(options, Section.SCOPE));
        }
        options.text(Option.CONFIG).ifPresent(file -> words.addAll(List.of(Option.CONFIG.flag(), file)));
        words.addAll(List.of(Option.WRITE_LOCK.flag(), lock.toString()));
        words.addAll(words(options, Section.APPLICATION));
        return words;
    }

    private static List<String> words(Options options, Section... sections) {
        List<String> words = new ArrayList<>();
        for (Section section : sections) {
            for (Option option : Option.values()) {
                if (options.has(option)
                        && option.isPrintedIn(section)
                        && (!options.isImplied(option) || NAMES_SUBJECT.contains(option))) {
                    words.addAll(words(option, option.mask().apply(options.all(option))));
                }
            }
        }
        return words;
    }

    private static List<String> words(Option option, List<String> values) {
        List<String> words = new ArrayList<>();
        if (option.type() == ValueType.TRAILING) {
            words.add("--");
        }
        for (String value : values) {
            words.addAll(
                    switch (option.type()) {
                        case FLAG -> List.of(option.flag());
                        case POSITIONAL, TRAILING -> List.of(value);
                        case TEXT, PATH, INTEGER, SECONDS -> List.of(option.flag(), value);
                    });
        }
        return words;
    }
}
