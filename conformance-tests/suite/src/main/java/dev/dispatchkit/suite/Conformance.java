package dev.dispatchkit.suite;

import dev.dispatchkit.suite.discovery.Targets;
import dev.dispatchkit.suite.gate.FixtureCheck;
import dev.dispatchkit.suite.gate.ProbeRun;
import dev.dispatchkit.suite.gate.Progress;
import dev.dispatchkit.suite.gate.Selection;
import dev.dispatchkit.suite.gate.Settings;
import dev.dispatchkit.suite.io.NoVerdictException;
import dev.dispatchkit.suite.io.Text;
import dev.dispatchkit.suite.report.Finding;
import dev.dispatchkit.suite.report.TerminalReport;
import dev.dispatchkit.suite.result.CaseResult;
import dev.dispatchkit.suite.result.Outcome;
import dev.dispatchkit.suite.result.Run;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/**
 * The suite as JUnit Jupiter tests, one for each case.
 *
 * <pre>{@code
 * @TestFactory
 * Stream<DynamicTest> conformance() {
 *     return Conformance.check("http://localhost:" + port).tests();
 * }
 * }</pre>
 *
 * <p>Each setting is that of the command-line option with the same name. It can also be given as a system property,
 * such as {@code -Ddispatchkit.report-dir=target/conformance}, which wins over the code. Since a build may both
 * check and probe, that folder gets one named {@code check} or {@code probe} inside.
 */
public final class Conformance {
    private interface Command {
        Run run(Settings settings) throws InterruptedException;
    }

    private final String name;
    private final Command command;
    private final Settings settings = new Settings();
    private final List<String> only = new ArrayList<>();

    private Conformance(String name, Command command) {
        this.name = name;
        this.command = command;
    }

    /** The rules that need the fixture, against the server at this base URL. */
    public static Conformance check(String url) {
        return new Conformance("check", settings -> new FixtureCheck(settings, Progress.SILENT).against(url));
    }

    /**
     * The rules that need no fixture, against any application.
     *
     * @param paths resources below the URL, each with a leading slash; with none, the URL itself is probed
     */
    public static Conformance probe(String url, String... paths) {
        return new Conformance(
                "probe",
                settings -> new ProbeRun(settings, Progress.SILENT)
                        .against(paths.length == 0 ? Targets.of(List.of(url)) : Targets.below(url, List.of(paths))));
    }

    /** Runs only the cases that match one of the patterns: a topic, a rule id, a case id or a glob. */
    public Conformance only(String... globs) {
        only.addAll(List.of(globs));
        return this;
    }

    /** Makes warnings fail. */
    public Conformance strict() {
        settings.strict(true);
        return this;
    }

    /** Failures that the file lists are reported as aborted tests, with their reason. */
    public Conformance baseline(Path file) {
        settings.baseline(file);
        return this;
    }

    /** Writes the reports into this folder. */
    public Conformance reportDir(Path folder) {
        settings.reportDir(folder);
        return this;
    }

    /** Adds a header to every request. Its value appears in no output. */
    public Conformance header(String name, String value) {
        settings.header(name + ": " + value);
        return this;
    }

    /** The deadline for each request; 10 seconds unless set. */
    public Conformance timeout(Duration timeout) {
        settings.timeout(timeout);
        return this;
    }

    /** How long to wait for the server to come up; not at all unless set. */
    public Conformance waitFor(Duration wait) {
        settings.waitFor(wait);
        return this;
    }

    /** Judges by this profile in place of the one that the fixture announces. */
    public Conformance profile(String name) {
        settings.profile(name);
        return this;
    }

    /** Trusts only the certificates in this file. */
    public Conformance cacert(Path file) {
        settings.cacert(file);
        return this;
    }

    /**
     * Runs the cases now, and gives each result as a test. One more test, {@code gate}, is added and fails if no case
     * was judged or the baseline has a stale line.
     *
     * @throws RuntimeException if there can be no verdict, as with an unreachable server
     */
    public Stream<DynamicTest> tests() {
        if (selection().isEmpty() && property("only").isPresent()) {
            return Stream.of(DynamicTest.dynamicTest(name, () -> {
                throw withoutTrace(new TestAbortedException("dispatchkit.only selects no rule of " + name));
            }));
        }
        applySystemProperties();
        Run run;
        try {
            run = command.run(settings);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new NoVerdictException("The run was interrupted.");
        }
        System.out.print(TerminalReport.brief(run));
        Stream<DynamicTest> cases =
                run.cases().stream().map(result -> DynamicTest.dynamicTest(result.id(), () -> replay(run, result)));
        DynamicTest gate = DynamicTest.dynamicTest("gate", () -> {
            throw failure(Text.visibleLines(run.conclusion() + "\n" + String.join("\n", run.staleEntries())));
        });
        return run.hasFaultOfItsOwn() ? Stream.concat(cases, Stream.of(gate)) : cases;
    }

    /** The property serves every run of a build, so each leaves out the patterns that are meant for the other command. */
    private List<String> selection() {
        return property("only")
                .map(globs -> Stream.of(globs.split(",", -1))
                        .filter(glob -> !Selection.isForOtherCommand(name, glob.strip()))
                        .toList())
                .orElse(only);
    }

    private void applySystemProperties() {
        selection().forEach(settings::only);
        property("strict").ifPresent(value -> settings.strict(flag("strict", value)));
        property("insecure").ifPresent(value -> settings.insecure(flag("insecure", value)));
        property("baseline").map(Path::of).ifPresent(settings::baseline);
        property("write-baseline").map(Path::of).ifPresent(settings::writeBaseline);
        property("report-dir").map(folder -> Path.of(folder, name)).ifPresent(settings::reportDir);
        property("cacert").map(Path::of).ifPresent(settings::cacert);
        property("header").ifPresent(settings::header);
        property("timeout").ifPresent(value -> settings.timeout(Settings.seconds(value, "dispatchkit.timeout")));
        property("wait").ifPresent(value -> settings.waitFor(Settings.seconds(value, "dispatchkit.wait")));
        property("jobs").ifPresent(value -> settings.jobs(value.matches("[0-9]{1,9}") ? Integer.parseInt(value) : 0));
        property("shard").ifPresent(settings::shard);
        property("profile").ifPresent(settings::profile);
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

    private static void replay(Run run, CaseResult result) {
        if (run.isRed(result)) {
            throw failure("\n" + new Finding(result).describe(run.subject()));
        }
        if (result.outcome() == Outcome.ERROR) {
            throw new NoVerdictException("\n" + new Finding(result).describe(run.subject()));
        }
        if (result.outcome() == Outcome.SKIPPED || result.outcome() == Outcome.KNOWN) {
            throw withoutTrace(new TestAbortedException(
                    Text.visible(result.id() + " is " + result.outcome() + ": " + result.message())));
        }
    }

    private static AssertionFailedError failure(String message) {
        return withoutTrace(new AssertionFailedError(message));
    }

    /** The fault is in the server, so a stack trace of the suite would only mislead. */
    private static <T extends Throwable> T withoutTrace(T thrown) {
        thrown.setStackTrace(new StackTraceElement[0]);
        return thrown;
    }
}
