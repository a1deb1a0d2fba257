package dev.dispatchkit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.result.Verdict;
import dev.dispatchkit.suite.core.text.Text;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code dispatchkit} command. */
@Command(
        name = "dispatchkit",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        description =
                "Fails a build that would break a client of your servlet application, or open a protected route. Also tests how a web framework dispatches requests.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  dispatchkit gate --app target/shop.jar --against shop-1.4.jar",
            "  dispatchkit lock --app target/shop.jar",
            "  dispatchkit gate --app target/shop.jar --lock dispatchkit.lock",
            "  dispatchkit check --embedded",
            "  dispatchkit check http://localhost:8080 --report-dir reports",
            "  dispatchkit probe http://localhost:8080/index.html",
            "",
            "Exit codes: 0 passed (green), 1 failed (red), 2 could not run or could not decide (no verdict)."
        })
public final class Main {
    private static final int NO_VERDICT = Verdict.NONE.exitCode();

    private static final List<Class<?>> COMMANDS = List.of(
            GateCommand.class,
            LockCommand.class,
            RoutesCommand.class,
            CheckCommand.class,
            ProbeCommand.class,
            ServeCommand.class,
            ListCommand.class,
            ExplainCommand.class,
            DiffCommand.class,
            ReportCommand.class,
            CompletionCommand.class);

    /** The words after {@code --}. */
    final List<String> applicationArguments;

    /** Gets the one line that sums up the run: its verdict, or the reason why there is none. */
    final Consumer<String> headline;

    private Main(List<String> applicationArguments, Consumer<String> headline) {
        this.applicationArguments = applicationArguments;
        this.headline = headline;
    }

    public static void main(String[] args) {
        System.exit(exitCode(headline -> {}, args));
    }

    static int exitCode(Consumer<String> headline, String... args) {
        // Picocli would otherwise find Groovy on the class path and start it, and look for converters that no option
        // needs.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        PrintWriter err = new PrintWriter(System.err, true, UTF_8);
        try {
            return run(new PrintWriter(System.out, true, UTF_8), err, headline, args);
        } catch (Error e) {
            // Java's own exit code for this is 1, which would read as a red gate.
            refuse(
                    err,
                    headline,
                    e instanceof OutOfMemoryError
                            ? "the run does not fit in the "
                                    + (Runtime.getRuntime().maxMemory() >> 20)
                                    + " MiB of heap that Java has. Give Java more memory, for example with java -Xmx1g."
                            : Text.visible("failed with " + e));
            return NO_VERDICT;
        }
    }

    static int run(PrintWriter out, PrintWriter err, Consumer<String> headline, String... args) {
        List<String> words = List.of(args);
        int own = countOwn(words);
        CommandLine line =
                new CommandLine(new Main(words.subList(Math.min(own + 1, words.size()), words.size()), headline));
        // Reading the options of every command would take a tenth of a second, in which the application could be
        // starting.
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> type != CompletionCommand.class
                        && words.indexOf(type.getAnnotation(Command.class).name()) == 0)
                .toList();
        for (Class<?> type : named.isEmpty() ? COMMANDS : named) {
            line.addSubcommand(subcommand(type));
        }
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .registerConverter(Path.class, Main::path)
                .setParameterExceptionHandler((problem, given) -> {
                    refuse(err, headline, Text.visibleLines(usageProblem(problem)));
                    err.println(
                            "Try '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
                    return NO_VERDICT;
                })
                .setExecutionExceptionHandler((problem, command, parsed) -> {
                    if (problem instanceof NoVerdictException) {
                        refuse(err, headline, Text.visibleLines(String.valueOf(problem.getMessage())));
                    } else if (problem instanceof InvalidPathException path) {
                        refuse(err, headline, Text.visible(TextFiles.cause(path)));
                    } else {
                        refuse(
                                err,
                                headline,
                                "this is a fault in dispatchkit itself, and says nothing about your server:");
                        StringWriter trace = new StringWriter();
                        problem.printStackTrace(new PrintWriter(trace));
                        err.println(Text.visibleLines(trace.toString()));
                    }
                    return NO_VERDICT;
                });
        if (args.length == 0) {
            line.usage(err);
            return NO_VERDICT;
        }
        int code = line.execute(Arrays.copyOf(args, own));
        out.flush();
        return code;
    }

    /**
     * The number of words before those for the application. Where the application may be named in {@code dispatchkit.yml},
     * those are known by their hyphen or their equals sign. In any other command, a double hyphen only ends the options.
     */
    private static int countOwn(List<String> words) {
        int hyphens = words.indexOf("--");
        if (hyphens < 0) {
            return words.size();
        }
        boolean startsApplication = words.stream().anyMatch(word -> word.matches("--app(=.*)?"))
                || (List.of("gate", "lock", "routes").contains(words.get(0))
                        && words.stream()
                                .skip(hyphens + 1L)
                                .limit(1)
                                .anyMatch(word -> word.matches("(?s)-.*|[\\w.]+=.*")));
        return startsApplication ? hyphens : words.size();
    }

    private static CommandLine subcommand(Class<?> type) {
        CommandLine command = new CommandLine(type);
        if (command.getCommand() instanceof VerdictCommand verdict) {
            verdict.declareOptions(command.getCommandSpec());
        }
        return command;
    }

    /** Says why there is no verdict. */
    private static void refuse(PrintWriter err, Consumer<String> headline, String reason) {
        String message = "dispatchkit: " + reason;
        err.println(message);
        headline.accept(message.lines().findFirst().orElseThrow());
    }

    private static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new CommandLine.TypeConversionException(TextFiles.cause(e));
        }
    }

    /** A stray word is not quoted: it may be the token of a header that lost its quotes. */
    private static String usageProblem(CommandLine.ParameterException problem) {

        if (!(problem instanceof CommandLine.UnmatchedArgumentException stray)) {
            return String.valueOf(problem.getMessage());
        }
        String first = stray.getUnmatched().get(0);
        if (stray.isUnknownOption()) {
            return "Unknown option '" + first.replaceFirst("(?s)=.*", "") + "'.";
        }
        return stray.getCommandLine().getParent() == null && first.matches("[a-z-]+")
                ? "Unknown command '" + first + "'."
                : "There are more arguments than this command takes. Put quotes around a value that has spaces.";
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "dispatchkit " + requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
