package dev.dispatchkit.suite.app.lock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Stored;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.check.bugs.KnownBugs;
import dev.dispatchkit.suite.core.io.Release;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Setup;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UpgradeTest {
    private static final Map<String, String> BUGGY = Map.of("spring", "7.0.10");
    private static final Map<String, String> FIXED = Map.of("spring", "7.1.0");

    private static List<RouteEntry> application(Set<String> bugs) {
        return List.of(new RouteEntry(Title.APPLICATION, Value.none(), Map.of(Fact.BUGS, Value.of(bugs))));
    }

    private static Upgrade upgrade(Set<String> locked, Map<String, String> then, Map<String, String> now) {
        return new Upgrade(
                new Lock(application(locked), Release.FIRST, then), new Setup(List.of(), List.of(), now), List.of());
    }

    private static List<String> red(Upgrade upgrade, Map<String, String> now) {
        return new Comparison(upgrade.entries(), application(KnownBugs.names(now)))
                .cases().stream()
                        .filter(result -> result.outcome() == Outcome.FAILED)
                        .map(CaseResult::message)
                        .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBugThatOnlyANewerKitKnowsIsANotice(boolean lockNamesStack) {
        Set<String> locked = KnownBugs.names(BUGGY);
        assertThat(locked.remove("if-range")).isTrue();

        Upgrade upgrade = upgrade(locked, lockNamesStack ? BUGGY : Map.of(), BUGGY);

        assertThat(red(upgrade, BUGGY)).isEmpty();
        assertThat(upgrade.notices()).singleElement().asString().contains("lacks a bug", "if-range");
    }

    @Test
    void aStackIsRedForABugThatItBringsAndNotForOneThatItDrops() {
        assertThat(red(upgrade(KnownBugs.names(FIXED), FIXED, BUGGY), BUGGY))
                .singleElement()
                .asString()
                .contains("if-range");
        assertThat(red(upgrade(KnownBugs.names(BUGGY), BUGGY, FIXED), FIXED)).isEmpty();
    }

    @Test
    void aRuleThatThrowsIsDeniedInALockThatNamesNoStack() {
        List<RouteEntry> locked =
                List.of(Stored.entry("GET /a", "A.a", Map.of("access", "denied", "as HEAD", "access denied")));
        List<RouteEntry> found = List.of(Stored.entry(
                "GET /a", "A.a", Map.of("access", "unknown: it fails", "as HEAD", "access unknown: it fails")));

        assertThat(new Upgrade(new Lock(locked, Release.FIRST, Map.of()), Setup.UNKNOWN, found).entries())
                .isEqualTo(found);
        assertThat(new Upgrade(new Lock(locked, Release.FIRST, FIXED), Setup.UNKNOWN, found).entries())
                .isEqualTo(locked);
    }
}
