package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.app.compare.ChangeCases;
import dev.dispatchkit.suite.app.compare.Comparison;
import dev.dispatchkit.suite.app.compare.KitUpgrade;
import dev.dispatchkit.suite.app.lock.Lock;
import dev.dispatchkit.suite.app.rules.RouteRule;
import dev.dispatchkit.suite.app.rules.RuleJudge;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.RouteMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a snapshot means: how it differs from the lock, and whether it keeps the team's rules. Nothing is sent or read to
 * work this out.
 */
record RouteVerdict(List<CaseResult> cases, RouteMap routes, List<String> notices) {
    /**
     * Judges a snapshot.
     *
     * @param lockCommand the command that accepts the changes, by writing the lock again
     * @param exact whether a compatible change is red too
     */
    static RouteVerdict of(
            Snapshot snapshot, Optional<Lock> lock, List<RouteRule> rules, String lockCommand, boolean exact) {
        RouteVerdict ofLock = lock.map(known -> compare(known, snapshot, lockCommand, exact))
                .orElseGet(() -> new RouteVerdict(
                        List.of(),
                        new RouteMap(
                                snapshot.blocks().stream()
                                        .map(RouteMap.Row::unchanged)
                                        .toList(),
                                List.of(),
                                ""),
                        List.of()));
        List<String> notices = Stream.of(
                        ofLock.notices,
                        uselessCallers(snapshot),
                        ClosedErrorPage.notice(snapshot).stream().toList(),
                        SightNotices.of(snapshot))
                .flatMap(List::stream)
                .toList();
        return new RouteVerdict(ofLock.cases, ofLock.routes, notices).and(RuleJudge.judge(rules, snapshot));
    }

    RouteVerdict withNotices(List<String> further) {
        return new RouteVerdict(
                cases, routes, Stream.concat(notices.stream(), further.stream()).toList());
    }

    RouteVerdict and(List<CaseResult> further) {
        return new RouteVerdict(Stream.concat(cases.stream(), further.stream()).toList(), routes, notices);
    }

    private static RouteVerdict compare(Lock lock, Snapshot snapshot, String lockCommand, boolean exact) {
        KitUpgrade upgrade = KitUpgrade.of(LaterChoices.addedTo(lock, snapshot), snapshot);
        Comparison comparison = Comparison.of(upgrade.lock(), snapshot, lock.edition());
        ChangeCases changes = ChangeCases.of(comparison, exact);
        List<RouteMap.Row> rows = comparison.blocks().stream()
                .map(block -> block.changes().isEmpty()
                        ? RouteMap.Row.unchanged(block.latest())
                        : new RouteMap.Row(block.after(), block.before(), true))
                .toList();
        return new RouteVerdict(
                changes.cases(),
                new RouteMap(rows, changes.changes(), lockCommand),
                // Two builds are compared with no lock, so there is none to write again.
                lockCommand.isEmpty()
                        ? List.of()
                        : Stream.concat(upgrade.notices().stream(), ChangeCases.renameNotice(comparison).stream())
                                .toList());
    }

    /** With a misspelt credential, the lock would only record for that caller what anonymous gets. */
    private static List<String> uselessCallers(Snapshot snapshot) {
        List<CallerTable> guarded = snapshot.routes().entrySet().stream()
                .filter(route -> route.getKey().isRoute())
                .map(route -> route.getValue().callers().forRealClient())
                .filter(callers -> callers.answerFor(Caller.ANONYMOUS)
                        .filter(RouteVerdict::isByGuard)
                        .isPresent())
                .toList();
        return snapshot.coverage().callers().stream()
                .filter(name ->
                        !guarded.isEmpty() && guarded.stream().noneMatch(callers -> callers.admits(Caller.named(name))))
                .map(name -> "The caller " + name
                        + " gets no further than anonymous on any route. Are its credentials right?")
                .toList();
    }

    private static boolean isByGuard(Observation answer) {
        return (answer instanceof Observation.Answer sent && !sent.by().isEmpty())
                || (answer instanceof Observation.Diverted diverted
                        && !diverted.sentBy().isEmpty());
    }
}
