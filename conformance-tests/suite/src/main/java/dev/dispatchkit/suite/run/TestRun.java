package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.Text;
import dev.dispatchkit.suite.core.report.Finding;
import dev.dispatchkit.suite.core.report.TerminalReport;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.probe.discovery.Targets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A run for the JUnit entry: its options and system properties in, and a test for each case out. */
public final class TestRun {
    private static final List<String> PROPERTIES = List.of(
            "strict",
            "insecure",
            "baseline",
            "write-baseline",
            "report-dir",
            "cacert",
            "cert",
            "key",
            "rate",
            "header",
            "timeout",
            "wait",
            "jobs",
            "shard",
            "profile");

    private TestRun() {}

    /**
     * Gives each test as its name; {@code passed}, {@code failed}, {@code error} or {@code aborted}; and its message.
     *
     * @param command {@code check} or {@code probe}, the URL, and any paths
     */
    public static List<List<String>> of(List<String> command, List<Map.Entry<String, String>> options) {
        String name = command.get(0);
        // The property serves every run of a build, so each leaves out the patterns that are meant for the other
        // command.
        Optional<List<String>> only = property("only")
                .map(globs -> Stream.of(globs.split(",", -1))
                        .filter(glob -> !Selection.isForOtherCommand(name, glob.strip()))
                        .toList());
        if (only.filter(List::isEmpty).isPresent()) {
            return List.of(List.of(name, "aborted", "dispatchkit.only selects no rule of " + name));
        }
        Settings settings = new Settings();
        options.stream()
                .filter(option -> only.isEmpty() || !option.getKey().equals("only"))
                .forEach(option -> set(settings, option.getKey(), option.getValue()));
        only.ifPresent(globs -> globs.forEach(settings::only));
        PROPERTIES.forEach(option -> property(option)
                .ifPresent(value -> set(
                        settings,
                        option,
                        option.equals("report-dir") ? Path.of(value, name).toString() : value)));
        Run run = run(name, command.get(1), command.subList(2, command.size()), settings);
        System.out.print(TerminalReport.of(run, false, false));
        return tests(run);
    }

    private static Run run(String name, String url, List<String> paths, Settings settings) {
        try {
            return name.equals("check")
                    ? new FixtureCheck(settings, Progress.SILENT).against(url)
                    : new ProbeRun(settings, Progress.SILENT)
                            .against(paths.isEmpty() ? Targets.of(List.of(url)) : Targets.below(url, paths));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new NoVerdictException("The run was interrupted.");
        }
    }

    private static void set(Settings settings, String option, String value) {
        switch (option) {
            case "only" -> settings.only(value);
            case "strict" -> settings.strict(flag(option, value));
            case "insecure" -> settings.insecure(flag(option, value));
            case "baseline" -> settings.baseline(Path.of(value));
            case "write-baseline" -> settings.writeBaseline(Path.of(value));
            case "report-dir" -> settings.reportDir(Path.of(value));
            case "cacert" -> settings.cacert(Path.of(value));
            case "cert" -> settings.cert(Path.of(value));
            case "key" -> settings.key(Path.of(value));
            case "rate" -> settings.rate(value);
            case "header" -> settings.header(value);
            case "timeout" -> settings.timeout(Settings.seconds(value, "dispatchkit.timeout"));
            case "wait" -> settings.waitFor(Settings.seconds(value, "dispatchkit.wait"));
            case "jobs" -> settings.jobs(value.matches("[0-9]{1,9}") ? Integer.parseInt(value) : 0);
            case "shard" -> settings.shard(value);
            case "profile" -> settings.profile(value);
            default -> throw new IllegalArgumentException(option);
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

    private static Optional<String> property(String name) {
        return Optional.ofNullable(System.getProperty("dispatchkit." + name));
    }

    private static boolean flag(String name, String value) {
        if (!value.matches("true|false|")) {
            throw new NoVerdictException("dispatchkit." + name + " takes true or false, not '" + value + "'.");
        }
        return !value.equals("false");
    }
}
