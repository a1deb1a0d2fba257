package dev.dispatchkit.suite.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A command with the values that a user has given to its options. The values are text, wherever they came from. A run
 * validates them before it starts anything.
 */
public final class Options {
    private final CommandName command;
    private final Map<Option, List<String>> values;

    /** The options that the user has not typed. A printed command leaves them out, since they may hold secrets. */
    private final Set<Option> implied;

    private Options(CommandName command, Map<Option, List<String>> values, Set<Option> implied) {
        this.command = command;
        this.values = values;
        this.implied = implied;
    }

    /** The command with no option given. */
    public static Options of(CommandName command) {
        return new Options(command, Map.of(), Set.of());
    }

    /**
     * A copy with this value. It is added to the values of a repeatable option, and replaces the value of any other. A
     * flag takes {@code true} or {@code false}.
     */
    public Options with(Option option, Object value) {
        String text = value.toString();
        if (option.type() == ValueType.FLAG && text.equals("false")) {
            return without(option);
        }
        List<String> given = new ArrayList<>(option.isRepeatable() ? all(option) : List.of());
        given.add(text);
        return replacing(option, given);
    }

    /** A copy in which the option is not given. */
    public Options without(Option option) {
        return replacing(option, List.of());
    }

    private Options replacing(Option option, List<String> given) {
        Map<Option, List<String>> copy = new EnumMap<>(Option.class);
        copy.putAll(values);
        copy.put(option, List.copyOf(given));
        return new Options(command, copy, implied);
    }

    /** A copy with a value that the user has not typed, such as one from {@code dispatchkit.yml}. */
    public Options withImplied(Option option, Object value) {
        Set<Option> more = EnumSet.of(option);
        more.addAll(implied);
        return new Options(command, with(option, value).values, more);
    }

    /** The same options for another command, without those that it does not take. */
    public Options forCommand(CommandName other) {
        Map<Option, List<String>> taken = new HashMap<>(values);
        taken.keySet().removeIf(option -> !option.isTakenBy(other));
        return new Options(other, taken, implied);
    }

    boolean isImplied(Option option) {
        return implied.contains(option);
    }

    /** Whether the option has a value, or has been switched off. */
    boolean isDecided(Option option) {
        return values.containsKey(option);
    }

    public CommandName command() {
        return command;
    }

    /** Whether the option has a value or, if it is a flag, is switched on. */
    public boolean has(Option option) {
        return !all(option).isEmpty();
    }

    /** The values of a repeatable option, in the order in which they were given. */
    public List<String> all(Option option) {
        return values.getOrDefault(option, List.of());
    }

    public Optional<String> text(Option option) {
        return has(option) ? Optional.of(all(option).get(0)) : Optional.empty();
    }

    public Optional<Path> path(Option option) {
        return text(option).map(Path::of);
    }

    /** The fixture's token, from {@code --token} or else from the environment. It is empty if there is none. */
    public String token() {
        return text(Option.TOKEN)
                .or(() -> Option.TOKEN.variable().map(System::getenv))
                .orElse("")
                .strip();
    }

    /** Whether {@code gate} or {@code routes} gets no help from a fixture, and knows only the server's real answers. */
    public boolean isFromOutside() {
        return Option.TOKEN.isTakenBy(command) && has(Option.URL) && (has(Option.START) || token().isEmpty());
    }

    /**
     * The options about paths and their values that the command would refuse, because nothing would use them.
     *
     * @param given tells whether an option is given, here or in a file
     */
    public Set<Option> unusedForProbe(Predicate<Option> given) {
        boolean probes = (command != CommandName.ROUTES || isFromOutside())
                && (given.test(Option.PATHS) || given.test(Option.OPENAPI));
        Set<Option> unused = EnumSet.noneOf(Option.class);
        if (!probes) {
            unused.addAll(List.of(Option.PATHS, Option.OPENAPI));
        }
        if (!given.test(Option.FETCH)) {
            if (!probes) {
                unused.add(Option.EXCLUDE);
            }
            if (!(probes && given.test(Option.OPENAPI)) && !given.test(Option.REQUESTS)) {
                unused.add(Option.PARAM);
            }
        }
        return unused;
    }
}
