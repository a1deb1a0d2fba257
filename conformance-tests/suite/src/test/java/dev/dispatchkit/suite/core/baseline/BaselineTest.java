package dev.dispatchkit.suite.core.baseline;

import static dev.dispatchkit.suite.Runs.result;
import static dev.dispatchkit.suite.Runs.run;
import static dev.dispatchkit.suite.core.result.Outcome.ERROR;
import static dev.dispatchkit.suite.core.result.Outcome.FAILED;
import static dev.dispatchkit.suite.core.result.Outcome.KNOWN;
import static dev.dispatchkit.suite.core.result.Outcome.PASSED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.suite.core.io.Release;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.result.RouteMap;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.result.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineTest {
    private static final Baseline.Known IDS =
            new Baseline.Known(List.of("t/a/1", "t/a/2", "t/b"), glob -> glob.matches("probe/x"));

    @TempDir
    Path folder;

    private Baseline baseline(String text) throws IOException {
        return Baseline.read(Files.writeString(folder.resolve("b.txt"), text));
    }

    @Test
    void aListedFailureIsKnownAndANewOneIsRed() throws IOException {
        Run run = baseline("t/a # why\n")
                .apply(run(result("t/a/1", FAILED), result("t/a/2", PASSED), result("t/b", FAILED)), IDS);
        assertThat(run.cases()).extracting(CaseResult::outcome).containsExactly(KNOWN, PASSED, FAILED);
        assertThat(run.cases().get(0).note()).isEqualTo("in the baseline: why");
        assertThat(run.conclusion()).isEqualTo("RED: 1 case failed");
    }

    @Test
    void aLineThatPassesOrNamesNothingIsRed() throws IOException {
        Run run = baseline("# head\nt/b\nt/c\nprobe/x\n").apply(run(result("t/b", PASSED)), IDS);
        assertThat(run.staleEntries())
                .containsExactly(
                        folder.resolve("b.txt") + ":2: delete this line: 't/b' no longer fails",
                        folder.resolve("b.txt") + ":3: delete this line: 't/c' names no rule or case");
        assertThat(run.verdict()).isEqualTo(Verdict.RED);
    }

    @Test
    void aLineIsLeftAloneWhereTheRunSawOnlyPartOfIt() throws IOException {
        assertThat(baseline("t/a\nt/b\n")
                        .apply(run(result("t/a/1", PASSED)), IDS)
                        .verdict())
                .isEqualTo(Verdict.GREEN);
    }

    @ParameterizedTest
    @CsvSource({"advice, RED", "query-method, GREEN"})
    void aLineForAnUnclaimedFeatureIsStaleUnlessSomeReleasesLackIt(String feature, Verdict verdict) throws IOException {
        Run run = run(result("t/a/1", PASSED), result("t/b", PASSED).with(Reason.Kind.UNCLAIMED.with(feature)));
        assertThat(baseline("t/b\n").apply(run, IDS).verdict()).isEqualTo(verdict);
    }

    @Test
    void anErrorIsNeverExcused() throws IOException {
        assertThat(baseline("*\n")
                        .apply(run(result("t/a/1", FAILED), result("t/b", ERROR)), IDS)
                        .verdict())
                .isEqualTo(Verdict.NONE);
    }

    @Test
    void rewritingKeepsReasonsAndComments() throws IOException {
        assertThat(baseline("# ours\nt/a/1  # née\nt/b # fixed\n")
                        .updated(run(result("t/a/1", FAILED), result("t/a/2", FAILED), result("t/b", PASSED)), IDS))
                .isEqualTo(Release.CURRENT.stamp()
                        + "\n# ours\nt/a/1  # née\nt/a/2  # expected status 304 but got status 200\n");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "UTF-32LE, true"})
    void readsTheSameHoweverItWasSaved(String charset, boolean mark) throws IOException {
        Path file = Files.write(
                folder.resolve("b.txt"), ((mark ? "\uFEFF" : "") + " t/b\u00a0\t# née \r\n\r\n").getBytes(charset));
        assertThat(Baseline.read(file)
                        .apply(run(result("t/b", FAILED)), IDS)
                        .cases()
                        .get(0)
                        .note())
                .isEqualTo("in the baseline: née");
    }

    @Test
    void aCommentMayBeInWindows1252() throws IOException {
        Path file = Files.write(folder.resolve("b.txt"), "t/b # née – 5 €\r\n".getBytes("windows-1252"));
        assertThat(Baseline.read(file)
                        .apply(run(result("t/b", FAILED)), IDS)
                        .cases()
                        .get(0)
                        .note())
                .isEqualTo("in the baseline: née – 5 €");
    }

    @Test
    void aLineForAKnownBugGetsANoticeAndStillServesAStrictRun() throws IOException {
        Run run = run(result("t/b", FAILED).with(Reason.Kind.KNOWN_BUG.with("Acme 1")));
        Run applied = baseline("t/b\n").apply(run, IDS);
        assertThat(applied.notices())
                .singleElement()
                .asString()
                .endsWith("b.txt:1: 't/b' is no longer needed: known bug of Acme 1");
        assertThat(applied.verdict()).isEqualTo(Verdict.GREEN);
        assertThat(baseline("t/b\n").updated(run, IDS).lines()).containsExactly(Release.CURRENT.stamp());

        Run strict = baseline("t/b\n").apply(new Run(run.subject(), true, run.cases(), List.of(), List.of()), IDS);
        assertThat(strict.notices()).isEmpty();
        assertThat(strict.verdict()).isEqualTo(Verdict.GREEN);
    }

    @Test
    void whatIsAmbiguousGivesFileLineAndCause() throws IOException {
        assertThatThrownBy(() -> baseline("t/a\nt/b because\n"))
                .hasMessageContaining("b.txt:2: 't/b because' is not one id or glob");
        Path latin = Files.write(folder.resolve("latin.txt"), "t/a\nt/née\n".getBytes(ISO_8859_1));
        assertThatThrownBy(() -> Baseline.read(latin)).hasMessageContaining("latin.txt:2: this is not UTF-8 text");
        assertThatThrownBy(() -> baseline("#".repeat((16 << 20) + 1))).hasMessageContaining("16 MiB at most");
    }

    @Test
    void aWriteThatFailsLeavesTheOldFileWhole() throws IOException {
        Path file = Files.writeString(folder.resolve("b.txt"), "old");
        assertThatThrownBy(() -> TextFiles.write(file, out -> {
                    out.write("new".repeat(100_000));
                    throw new IOException("disk full");
                }))
                .hasMessageContaining("disk full");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("b.txt");
    }

    @Test
    void aLineForAFeatureThatIsWithheldFromAnApplicationIsNotStale() throws IOException {
        Run run = run(result("t/a/1", PASSED), result("t/b", PASSED).with(Reason.Kind.UNCLAIMED.with("annex")));
        Run secured = new Run(
                run.subject(),
                false,
                run.cases(),
                List.of(),
                List.of(),
                RouteMap.NONE,
                List.of("spring-security"),
                List.of());

        assertThat(baseline("t/b\n").apply(secured, IDS).verdict()).isEqualTo(Verdict.GREEN);
    }
}
