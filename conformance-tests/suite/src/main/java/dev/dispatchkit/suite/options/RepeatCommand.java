package dev.dispatchkit.suite.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

    /** The whole command that writes the lock again. It leaves out the options that only the gate's probe uses. */
    public static List<String> ofLock(Options options, Path lock) {
        List<String> words = new ArrayList<>(List.of("dispatchkit", CommandName.ROUTES.word()));
        words.addAll(words(options, Section.SERVER));
        if (options.isFromOutside()) {
            words.addAll(words(options, Section.RESOURCES));
        }
        words.addAll(words(options, Section.ROUTES));
        if (options.isFromOutside() || options.has(Option.FETCH) || options.has(Option.REQUESTS)) {
            words.addAll(words(options, Section.SCOPE));
        }
        words.addAll(List.of(Option.WRITE_LOCK.flag(), lock.toString()));
        words.addAll(words(options, Section.APPLICATION));
        return words;
    }

    private static List<String> words(Options options, Section... sections) {
        List<String> words = new ArrayList<>();
        for (Section section : sections) {
            for (Option option : Option.values()) {
                if (options.has(option) && option.isPrintedIn(section)) {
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
