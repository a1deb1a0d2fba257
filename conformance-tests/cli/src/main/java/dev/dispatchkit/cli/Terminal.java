package dev.dispatchkit.cli;

import dev.dispatchkit.suite.core.report.TerminalReport;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.run.Progress;
import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;

/** Standard output: with progress and colour on a terminal, and plain lines anywhere else. */
final class Terminal {
    private static final Duration REDRAW = Duration.ofSeconds(1);

    private final PrintWriter out;
    private final Progress progress;
    private final boolean colour;

    Terminal(PrintWriter out) {
        this(out, isTerminal(), System.getenv());
    }

    Terminal(PrintWriter out, boolean terminal, Map<String, String> environment) {
        this.out = out;
        boolean interactive = terminal && !"dumb".equals(environment.get("TERM"));
        progress = interactive ? new ProgressLine(out, REDRAW) : Progress.SILENT;
        colour = interactive && environment.getOrDefault("NO_COLOR", "").isEmpty();
    }

    /** From Java 22 on there can be a console that is no terminal, and a method that tells. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    Progress progress() {
        return progress;
    }

    /** Prints the run, and gives its exit code. */
    int show(Run run, boolean verbose) {
        return show(run, verbose, headline -> {});
    }

    /** The same, and hands over the verdict in one line. */
    int show(Run run, boolean verbose, Consumer<String> headline) {
        String report = TerminalReport.of(run, verbose, colour);
        progress.clear();
        out.print(report);
        headline.accept(TerminalReport.conclusion(run));
        return run.verdict().exitCode();
    }
}
