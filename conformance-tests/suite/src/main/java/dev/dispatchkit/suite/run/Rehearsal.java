package dev.dispatchkit.suite.run;

import static java.util.stream.Collectors.toMap;

import dev.dispatchkit.suite.app.lock.Lock;
import dev.dispatchkit.suite.app.lock.LockFile;
import dev.dispatchkit.suite.app.send.InspectorClient;
import dev.dispatchkit.suite.app.snapshot.Neighbours;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.io.Release;
import dev.dispatchkit.suite.core.report.ReportFolder;
import dev.dispatchkit.suite.core.report.TerminalReport;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.result.Shard;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Compares a few routes of the lock with themselves, and writes the reports to nowhere. For a small application, much of
 * a run is the JVM loading this code, and the application's start leaves a processor free for that.
 */
final class Rehearsal {
    private static final int ROUTES = 5;

    private Rehearsal() {}

    static void run(Optional<Lock> lock, boolean writesReports) {
        InspectorClient.warmUp();
        lock.map(Lock::snapshot).ifPresent(whole -> {
            Map<RouteKey, Route> few = whole.routes().entrySet().stream()
                    .limit(ROUTES)
                    .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
            Snapshot snapshot = Snapshot.complete(whole.coverage(), whole.application(), few, Neighbours.NONE);
            Lock itself = new Lock(
                    LockFile.FORMAT, Release.CURRENT, Snapshot.abridged(whole.coverage(), whole.application(), few));
            RouteVerdict verdict = RouteVerdict.of(snapshot, Optional.of(itself), List.of(), "", false);
            Run.Subject subject = new Run.Subject("gate", "", List.of(), "", "", List.of(), Shard.WHOLE);
            Run run = new Run(
                    subject, false, verdict.cases(), List.of(), List.of(), verdict.routes(), List.of(), List.of());
            TerminalReport.of(run, false, false);
            if (writesReports) {
                ReportFolder.rehearse(run);
            }
        });
    }
}
