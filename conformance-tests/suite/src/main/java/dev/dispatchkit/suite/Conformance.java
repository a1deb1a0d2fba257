package dev.dispatchkit.suite;

import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
 * such as {@code -Ddispatchkit.report-dir=target/conformance}, which wins over the code. Since a build may both check
 * and probe, that folder gets one named {@code check} or {@code probe} inside.
 */
public final class Conformance {
    private final List<String> command;
    private final List<Map.Entry<String, String>> options = new ArrayList<>();

    private Conformance(List<String> command) {
        this.command = command;
    }

    /** The rules that need the fixture, against the server at this base URL. */
    public static Conformance check(String url) {
        return new Conformance(List.of("check", url));
    }

    /**
     * The rules that need no fixture, against any application.
     *
     * @param paths resources below the URL, each with a leading slash; with none, the URL itself is probed
     */
    public static Conformance probe(String url, String... paths) {
        return new Conformance(
                Stream.concat(Stream.of("probe", url), Stream.of(paths)).toList());
    }

    /** Runs only the cases that match one of the patterns: a topic, a rule id, a case id or a glob. */
    public Conformance only(String... globs) {
        Stream.of(globs).forEach(glob -> with("only", glob));
        return this;
    }

    /** Makes warnings fail. */
    public Conformance strict() {
        return with("strict", true);
    }

    /** Failures that the file lists are reported as aborted tests, with their reason. */
    public Conformance baseline(Path file) {
        return with("baseline", file);
    }

    /** Writes the reports into this folder. */
    public Conformance reportDir(Path folder) {
        return with("report-dir", folder);
    }

    /** Adds a header to every request. Its value appears in no output. */
    public Conformance header(String name, String value) {
        return with("header", name + ": " + value);
    }

    /** The deadline for each request; 10 seconds unless set. */
    public Conformance timeout(Duration timeout) {
        return with("timeout", seconds(timeout));
    }

    /** How long to wait for the server to come up; not at all unless set. */
    public Conformance waitFor(Duration wait) {
        return with("wait", seconds(wait));
    }

    /** Judges by this profile in place of the one that the fixture announces. */
    public Conformance profile(String name) {
        return with("profile", name);
    }

    /** Trusts only the certificates in this file. */
    public Conformance cacert(Path file) {
        return with("cacert", file);
    }

    /**
     * Runs the cases, and gives each result as a test. Red ones come first. Of those that share a cause, one fails
     * and tells it, and the others are aborted. One more test, {@code gate}, is added and fails if no case was judged
     * or the baseline has a stale line.
     *
     * <p>The cases run now. Only under a JUnit time-out do they run when the stream is read, since a time-out that is
     * meant for one test would otherwise end them all.
     *
     * @throws RuntimeException if there can be no verdict, as with an unreachable server
     */
    public Stream<DynamicTest> tests() {
        boolean timed = StackWalker.getInstance()
                .walk(frames ->
                        frames.anyMatch(frame -> frame.getClassName().matches("org\\.junit\\..*TimeoutInvocation")));
        return timed ? Stream.of(this).flatMap(Conformance::run) : run();
    }

    private Stream<DynamicTest> run() {
        // With a source of its own, a test is reported by its name, and not by its method's with a number.
        return Engine.run(command, options).stream()
                .map(test -> DynamicTest.dynamicTest(
                        test.get(0), URI.create("dispatchkit:case"), () -> end(test.get(1), test.get(2))));
    }

    private static void end(String outcome, String message) {
        switch (outcome) {
            case "failed" -> throw withoutTrace(new AssertionFailedError(message));
            case "error" -> throw withoutTrace(new IllegalStateException(message));
            case "aborted" -> throw withoutTrace(new TestAbortedException(message));
            default -> {}
        }
    }

    private Conformance with(String option, Object value) {
        options.add(Map.entry(option, value.toString()));
        return this;
    }

    private static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toMillis(), 3).toPlainString();
    }

    /** The fault is in the server, so a stack trace of the suite would only mislead. */
    private static <T extends Throwable> T withoutTrace(T thrown) {
        thrown.setStackTrace(new StackTraceElement[0]);
        return thrown;
    }
}
