package dev.dispatchkit.cli;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.ConfigFile;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import dev.dispatchkit.suite.options.ValueType;
import dev.dispatchkit.suite.run.Progress;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command that gives a verdict. Its options are the rows of {@link Option} that name it. */
abstract class VerdictCommand extends Subcommand {
    private final CommandName name;
    private final Map<Option, ArgSpec> declared = new EnumMap<>(Option.class);

    VerdictCommand(CommandName name) {
        this.name = name;
    }

    abstract Run run(Options options, Progress progress) throws InterruptedException;

    /** Tells picocli of the options. {@link Main} has already split off the words after {@code --}. */
    final void declareOptions(CommandSpec command) {
        for (Option option : Option.values()) {
            if (option.isTakenBy(name) && option.type() != ValueType.TRAILING) {
                ArgSpec argument = option.type() == ValueType.POSITIONAL ? positional(option) : named(option);
                command.add(argument);
                declared.put(option, argument);
            }
        }
    }

    private ArgSpec positional(Option option) {
        PositionalParamSpec.Builder builder = PositionalParamSpec.builder()
                .index(option.isRepeatable() ? "0..*" : "0")
                .arity("0..1")
                .paramLabel(option.label())
                .description(option.help(name));
        if (option.isRepeatable()) {
            return builder.type(List.class).auxiliaryTypes(String.class).build();
        }
        return builder.type(String.class).build();
    }

    private ArgSpec named(Option option) {
        OptionSpec.Builder builder = OptionSpec.builder(option.flag()).description(option.help(name));
        if (option.type() == ValueType.FLAG) {
            return builder.type(boolean.class).initialValue(false).build();
        }
        Class<?> type = switch (option.type()) {
            case PATH -> Path.class;
            case INTEGER -> Integer.class;
            default -> String.class;
        };
        return builder.paramLabel(option.label())
                .type(option.isRepeatable() ? List.class : type)
                .auxiliaryTypes(type)
                .build();
    }

    /** The values that picocli has parsed. */
    Options options() {
        Options options = Options.of(name);
        for (Map.Entry<Option, ArgSpec> entry : declared.entrySet()) {
            Object given = entry.getValue().getValue();
            // A flag that was not typed is false too, and must not win over dispatchkit.yml.
            if (given != null
                    && (!given.equals(false) || !entry.getValue().stringValues().isEmpty())) {
                for (Object value : given instanceof List<?> list ? list : List.of(given)) {
                    options = options.with(entry.getKey(), value);
                }
            }
        }
        return options;
    }

    @Override
    public final Integer call() throws InterruptedException {
        Options options = options();
        for (String argument : main().applicationArguments) {
            options = options.with(Option.ARGUMENTS, argument);
        }
        options = ConfigFile.complete(options);
        Terminal terminal = new Terminal(out());
        try {
            return terminal.show(run(options, terminal.progress()), options.has(Option.VERBOSE), main().headline);
        } finally {
            // An error's message must not continue the line of progress.
            terminal.progress().clear();
        }
    }

    private Main main() {
        return (Main) requireNonNull(spec).root().userObject();
    }
}
