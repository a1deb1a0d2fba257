package dev.dispatchkit.suite.run;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.app.Recording;
import dev.dispatchkit.suite.app.lock.Lock;
import dev.dispatchkit.suite.app.lock.LockFile;
import dev.dispatchkit.suite.app.rules.RouteRule;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.baseline.Baseline;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.report.Diff;
import dev.dispatchkit.suite.core.report.JsonReport;
import dev.dispatchkit.suite.core.report.ReportFolder;
import dev.dispatchkit.suite.core.report.TerminalReport;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.result.Shard;
import dev.dispatchkit.suite.core.result.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Recorded replies of a bank with Spring Security, before and after eight changes to who gets in, go through collecting,
 * comparing and reporting. The folder {@code release-0.2.0} has what that release wrote for the same two builds.
 */
class ReplayTest {
    private static final Path RESOURCES = Path.of("src/test/resources");
    private static final Path RELEASED = RESOURCES.resolve("release-0.2.0");

    @TempDir
    Path folder;

    private static Snapshot collect(String recording, Optional<Snapshot> lock, List<RouteRule> rules, Edition edition)
            throws Exception {
        return Recording.load(RESOURCES.resolve("recordings/" + recording + ".json.gz"))
                .collect(lock, rules, edition);
    }

    /** A lock of an earlier format makes the gate ask other questions, which have a recording of their own. */
    private static Run gate(String build, Path lockFile, List<RouteRule> rules) throws Exception {
        Lock lock = LockFile.read(lockFile, "");
        String recording = build + (lock.edition() == Edition.BASIC ? "-basic" : "");
        Snapshot snapshot = collect(recording, Optional.of(lock.snapshot()), rules, lock.edition());
        RouteVerdict verdict = RouteVerdict.of(snapshot, Optional.of(lock), rules, "write it", false);
        Run.Subject subject =
                new Run.Subject("routes", "", List.of("--app", "bank.jar"), "", "", List.of(), Shard.WHOLE);
        return new Run(
                subject, false, verdict.cases(), List.of(), List.of(), verdict.routes(), List.of(), verdict.notices());
    }

    private Path lockOf(String recording) throws Exception {
        return lockOf(recording, Edition.WHOLE);
    }

    private Path lockOf(String recording, Edition edition) throws Exception {
        Path file = folder.resolve(recording + ".lock");
        LockFile.write(file, collect(recording, Optional.empty(), List.of(), edition), Map.of());
        return file;
    }

    private static Map<String, String> failures(Run run) {
        return run.cases().stream()
                .filter(result -> result.outcome() == Outcome.FAILED)
                .collect(toMap(CaseResult::id, result -> result.note().replaceFirst(" \\(\\S*rules:\\d+\\)$", "")));
    }

    @Test
    void theSameBuildIsGreenWithNoWarning() throws Exception {
        Run run = gate("bank-before", lockOf("bank-before"), List.of());
        assertThat(run.cases()).hasSizeGreaterThan(15).allMatch(result -> result.outcome() == Outcome.PASSED);
        assertThat(TerminalReport.of(run, false, false))
                .contains("all matching the lock")
                .endsWith("GREEN\n");
    }

    @Test
    void bothVersionsOfTheProtocolGiveTheSameLock() throws Exception {
        assertThat(lockOf("bank-before-protocol-1", Edition.BASIC))
                .hasSameBinaryContentAs(lockOf("bank-before-basic", Edition.BASIC));
    }

    @Test
    void theChangedBuildIsRedInEveryReport() throws Exception {
        Run run = gate("bank-after", lockOf("bank-before"), List.of());
        String sentence = "POST /transfers with no CSRF token now reaches the handler, where it gave 403";
        assertThat(run.verdict()).isEqualTo(Verdict.RED);
        assertThat(TerminalReport.of(run, false, false)).contains(sentence, "To accept these changes:  write it");

        ReportFolder.write(run, folder);
        for (String report : List.of("report.html", "summary.md", "junit.xml", "report.json")) {
            assertThat(folder.resolve(report)).content().contains(sentence);
        }
        assertThat(Json.parse(Files.readString(folder.resolve("report.json"))).get("changes"))
                .anySatisfy(change -> {
                    assertThat(change.get("case").asText()).isEqualTo("routes/lock/GET:vault/for_ROLE_CLERK");
                    assertThat(change.get("id").asText()).isEqualTo("caller-admitted");
                    assertThat(change.get("severity").asText()).isEqualTo("opens");
                    assertThat(change.at("/arguments/before/status").asInt()).isEqualTo(403);
                    assertThat(change.at("/arguments/after").asText()).isEqualTo("allowed");
                });
        Run read = JsonReport.read(folder);
        assertThat(read.routes()).isEqualTo(run.routes());
        assertThat(TerminalReport.of(read, false, false)).isEqualTo(TerminalReport.of(run, false, false));
    }

    @Test
    void theLockAndTheRulesOfTheLastReleaseGiveTheCasesAndSentencesThatTheyGaveThen() throws Exception {
        List<RouteRule> rules = RouteRule.read(RELEASED.resolve("bank.rules"));
        assertThat(gate("bank-before", RELEASED.resolve("bank.lock"), rules).cases())
                .allMatch(result -> result.outcome() == Outcome.PASSED);

        Map<String, String> then = failures(JsonReport.read(RELEASED.resolve("report.json")));
        assertThat(then).hasSizeGreaterThan(8);
        assertThat(failures(gate("bank-after", RELEASED.resolve("bank.lock"), rules)))
                .isEqualTo(then);
        assertThat(failures(gate("bank-after", lockOf("bank-before"), rules))).containsOnlyKeys(then.keySet());
    }

    @Test
    void theBaselineOfTheLastReleaseStillAcceptsExactlyThoseChanges() throws Exception {
        Run run = gate("bank-after", RELEASED.resolve("bank.lock"), RouteRule.read(RELEASED.resolve("bank.rules")));
        List<String> ids = run.cases().stream().map(CaseResult::id).toList();
        Run accepted = Baseline.read(RELEASED.resolve("baseline.txt")).apply(run, Session.known("routes", ids));
        assertThat(accepted.staleEntries()).isEmpty();
        assertThat(accepted.verdict()).isEqualTo(Verdict.GREEN);
    }

    @Test
    void theReportOfTheLastReleaseIsPrintedWithItsFindingsAndHasTheSameRoutes() throws Exception {
        Run then = JsonReport.read(RELEASED.resolve("report.json"));
        assertThat(TerminalReport.of(then, false, false))
                .containsSubsequence(Files.readAllLines(RELEASED.resolve("output.txt")).stream()
                        .filter(line -> line.matches("(FAILED|WARNED|RED)\\b.*"))
                        .toList());

        Run now = gate("bank-after", RELEASED.resolve("bank.lock"), List.of());
        assertThat(new Diff(then, now, id -> id.startsWith("routes/lock")).text(true))
                .startsWith("No response changed");
    }
}
