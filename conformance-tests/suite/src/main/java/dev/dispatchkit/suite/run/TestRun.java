package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.report.Finding;
import dev.dispatchkit.suite.core.report.TerminalReport;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.text.Text;
import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import dev.dispatchkit.suite.probe.discovery.Targets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A run for the JUnit entry: its options and system properties in, and a test for each case out. */
public final class TestRun {
    private TestRun() {}

    /**
     * Gives each test as its name; {@code passed}, {@code failed}, {@code error} or {@code aborted}; and its message.
     *
     * @param command {@code check} or {@code probe}, the URL, and any paths
     * @param fromCode the options that the test has set, by their long names
     */
    public static List<List<String>> of(List<String> command, List<Map.Entry<String, String>> fromCode) {
        String name = command.get(0);
        // The property serves every run of a build, so each leaves out the patterns that are meant for the other
        // command.
        Optional<List<String>> only = property(Option.ONLY)
                .map(globs -> Stream.of(globs.split(",", -1))
                        .filter(glob -> !Selection.isForOtherCommand(name, glob.strip()))
                        .toList());
        if (only.filter(List::isEmpty).isPresent()) {
            return List.of(List.of(name, "aborted", "dispatchkit.only selects no rule of " + name));
        }
        Options options = Options.of(CommandName.valueOf(name.toUpperCase(Locale.ROOT)));
        for (Map.Entry<String, String> given : fromCode) {
            options = with(options, Option.named(given.getKey()).orElseThrow(), given.getValue());
        }
        if (only.isPresent()) {
            options = options.without(Option.ONLY).with(Option.ONLY, String.join(",", only.get()));
        }
        Run run = run(withProperties(options), command.get(1), command.subList(2, command.size()));
        System.out.print(TerminalReport.of(run, false, false));
        return tests(run);
    }

    /** Adds the system properties, except {@code dispatchkit.only}, which the caller has added. */
    private static Options withProperties(Options fromCode) {
        Options options = fromCode;
        for (Option option : Option.values()) {
            Optional<String> value = property(option);
            if (value.isPresent() && option == Option.REPORT_DIR) {
                options = options.with(
                        option, Path.of(value.get(), options.command().word()));
            } else if (value.isPresent() && option != Option.ONLY) {
                options = with(options, option, value.get());
            }
        }
        return options;
    }

    /** A value of the wrong type is refused here, so that the message names the property and not the flag. */
    private static Options with(Options options, Option option, String value) {
        return switch (option.type()) {
            case FLAG -> options.with(option, flag(option, value));
            case PATH -> options.with(option, Path.of(value));
            case SECONDS -> {
                Settings.seconds(value, option.property());
                yield options.with(option, value);
            }
            default -> options.with(option, value);
        };
    }

    private static Run run(Options options, String url, List<String> paths) {
        try {
            return options.command() == CommandName.CHECK
                    ? FixtureCheck.prepare(options.with(Option.URL, url), Progress.SILENT)
                            .run()
                    : ProbeRun.prepare(options, Progress.SILENT)
                            .against(paths.isEmpty() ? Targets.of(List.of(url)) : Targets.below(url, paths));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new NoVerdictException("The run was interrupted.");
        }
    }

    private static List<List<String>> tests(Run run) {
        Map<String, List<String>> tests = new LinkedHashMap<>();
        Map<String, String> toldBy = new HashMap<>();
        for (Finding finding : Finding.red(run)) {
            CaseResult told = finding.simplest();
            tests.put(
                    told.id(),
                    List.of(
                            told.id(),
                            told.outcome() == Outcome.ERROR ? "error" : "failed",
                            "\n" + finding.describe(run.subject())));
            finding.alike().forEach(result -> toldBy.put(result.id(), told.id()));
        }
        if (run.hasFaultOfItsOwn()) {
            tests.put(
                    "gate",
                    List.of(
                            "gate",
                            "failed",
                            Text.visibleLines(run.conclusion() + "\n" + String.join("\n", run.staleEntries()))));
        }
        for (CaseResult result : run.cases()) {
            String why = toldBy.containsKey(result.id())
                    ? "the same as " + toldBy.get(result.id())
                    : result.outcome() == Outcome.SKIPPED || result.outcome() == Outcome.KNOWN ? result.message() : "";
            tests.putIfAbsent(
                    result.id(),
                    List.of(
                            result.id(),
                            why.isEmpty() ? "passed" : "aborted",
                            Text.visible(result.id() + " is " + result.outcome() + ": " + why)));
        }
        return List.copyOf(tests.values());
    }

    private static Optional<String> property(Option option) {
        return option.isJunitProperty() ? Optional.ofNullable(System.getProperty(option.property())) : Optional.empty();
    }

    private static boolean flag(Option option, String value) {
        if (!value.matches("true|false|")) {
            throw new NoVerdictException(option.property() + " takes true or false, not '" + value + "'.");
        }
        return !value.equals("false");
    }
}
