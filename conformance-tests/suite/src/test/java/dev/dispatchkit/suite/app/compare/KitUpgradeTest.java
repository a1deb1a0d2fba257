package dev.dispatchkit.suite.app.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.app.Snapshots;
import dev.dispatchkit.suite.app.snapshot.Application;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.check.bugs.KnownBugs;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KitUpgradeTest {
    private static final Map<String, String> BUGGY = Map.of("spring", "7.0.10");
    private static final Map<String, String> FIXED = Map.of("spring", "7.1.0");

    private static Snapshot application(Map<String, String> stack, Set<String> bugs) {
        return Snapshots.of(
                new Application("", stack, List.of(), List.copyOf(bugs), Optional.empty(), List.of(), Map.of(), ""));
    }

    private static Snapshot on(Map<String, String> stack) {
        return application(stack, KnownBugs.names(stack));
    }

    private static List<String> red(Snapshot lock, Snapshot now) {
        return ChangeCases.of(Comparison.of(KitUpgrade.of(lock, now).lock(), now, Edition.BASIC)).cases().stream()
                .filter(result -> result.outcome() == Outcome.FAILED)
                .map(CaseResult::note)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBugThatOnlyANewerKitKnowsIsANotice(boolean lockNamesStack) {
        Set<String> locked = KnownBugs.names(BUGGY);
        assertThat(locked.remove("if-range")).isTrue();
        Snapshot lock = application(lockNamesStack ? BUGGY : Map.of(), locked);
        assertThat(red(lock, on(BUGGY))).isEmpty();
        assertThat(KitUpgrade.of(lock, on(BUGGY)).notices())
                .singleElement()
                .asString()
                .contains("knows a bug", "if-range");
    }

    @Test
    void withAnOldLockAStackIsRedForABugThatItBringsAndNotForOneThatItDrops() {
        assertThat(red(on(FIXED), on(BUGGY))).singleElement().asString().contains("if-range");
        assertThat(red(on(BUGGY), on(FIXED))).isEmpty();
    }

    @Test
    void aRuleThatThrowsIsDeniedInALockThatNamesNoStack() {
        String route =
                "pipeline: {access: %1$s}, lookups: {variant: {as HEAD: {pipeline: {access: %1$s, filters: [F]}}}}";
        Snapshot lock = Snapshots.of("GET /a", route.formatted("{level: denied}"));
        Snapshot now = Snapshots.of("GET /a", route.formatted("{level: unknown, reason: it fails}"));
        assertThat(red(lock, now)).isEmpty();
        assertThat(red(on(FIXED).withRoutes(lock.routes()), on(FIXED).withRoutes(now.routes())))
                .hasSize(1);
    }
}
