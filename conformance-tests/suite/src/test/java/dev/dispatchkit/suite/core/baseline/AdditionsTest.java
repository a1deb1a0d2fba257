package dev.dispatchkit.suite.core.baseline;

import static dev.dispatchkit.suite.Runs.result;
import static dev.dispatchkit.suite.Runs.run;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.check.catalog.Additions;
import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.io.Release;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.probe.ProbeRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdditionsTest {
    private static final Release LATER = new Release(0, 3, 0);

    @Test
    void aLaterCaseOnlyWarnsUntilTheFileIsWrittenAnew() {
        Additions additions = new Additions(Map.of(LATER, List.of(new Glob("t/new"))));
        Run run = run(result("t/old", Outcome.FAILED), result("t/new", Outcome.FAILED));

        assertThat(Baseline.spare(run, additions, Release.FIRST, Path.of("b.txt"))
                        .cases())
                .extracting(CaseResult::outcome)
                .containsExactly(Outcome.FAILED, Outcome.WARNED);
        assertThat(Baseline.spare(run, additions, LATER, Path.of("b.txt")).cases())
                .extracting(CaseResult::outcome)
                .containsOnly(Outcome.FAILED);
    }

    @Test
    void aBaselineNamesItsReleaseOrIsOfTheFirst(@TempDir Path folder) throws IOException {
        assertThat(Baseline.read(Files.writeString(folder.resolve("a"), "t/a\n"))
                        .release())
                .isEqualTo(Release.FIRST);
        assertThat(Baseline.read(Files.writeString(folder.resolve("b"), LATER.stamp() + "\r\nt/a"))
                        .release())
                .isEqualTo(LATER);
    }

    @Test
    void everyCaseIsOfTheFirstReleaseOrNamesItsOwn() throws Exception {
        String ids = Stream.of(Catalog.cases(), ProbeRules.templates(), OwnRoutes.templates())
                .flatMap(List::stream)
                .map(Case::id)
                // It has cases only where a team gives it rules, which no upgrade of the kit does.
                .filter(id -> !id.startsWith(OwnRoutes.RULE.id()))
                .filter(id -> Additions.ALL.releaseOf(id).equals(Release.FIRST))
                .sorted()
                .collect(joining("\n"));

        assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(ids.getBytes(UTF_8))))
                .as("The digest of the first release's ids. A new case goes into Additions.ALL, and no id may go")
                .isEqualTo("8564c35850e880529364835b87b4bcc43ce9ece49e2bccefc57ed7aae9fd1d70");
    }
}
