package dev.dispatchkit.suite.app.send;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.core.text.UrlWords;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Makes sure that no result of a batch of dry runs is the effect of a login that another dry run has ended. */
final class LoginWatch {
    private final Function<Collection<DryRun>, Map<DryRun, DryRunResult>> wire;
    private final Logins logins;

    /** The dry runs at which an anonymous caller was stopped. */
    private final Set<DryRun> guarded = new HashSet<>();

    LoginWatch(Function<Collection<DryRun>, Map<DryRun, DryRunResult>> wire, Logins logins) {
        this.wire = wire;
        this.logins = logins;
    }

    Map<DryRun, DryRunResult> send(Collection<DryRun> runs) {
        if (logins.callers().isEmpty()) {
            return wire.apply(runs);
        }
        Map<DryRun, DryRunResult> results = new LinkedHashMap<>();
        Map<DryRun, DryRun> current = new LinkedHashMap<>();
        for (DryRun run : runs) {
            if (logins.mustNotLogOut(run.who())
                    && UrlWords.isLogout(run.request().path())) {
                results.put(run, DryRunResult.unknown(Observations.LOGOUT_NOT_SENT, run.who()));
            } else {
                current.put(run, run.by(logins.current(run.who())));
            }
        }
        Map<DryRun, DryRunResult> sent = wire.apply(current.values());
        current.forEach((run, asSent) -> results.put(run, requireNonNull(sent.get(asSent))));
        results.forEach((run, result) -> {
            if (run.who().caller().equals(Caller.ANONYMOUS) && isStopped(result)) {
                guarded.add(run);
            }
        });
        results.forEach(this::noteAdmission);

        Map<Caller, Boolean> inDoubt = new HashMap<>();
        results.replaceAll((run, result) ->
                isStopped(result) && inDoubt.computeIfAbsent(run.who().caller(), logins::isInDoubt)
                        ? sendAlone(run)
                        : result);
        return results;
    }

    private static boolean isStopped(DryRunResult result) {
        return !result.stoppedAt().isEmpty() && !result.gotThrough() && !result.isFlaky();
    }

    private void noteAdmission(DryRun run, DryRunResult result) {
        Workarounds workarounds = run.who().workarounds();
        if (run.who().hasCredentials()
                && result.gotThrough()
                && guarded.contains(run.by(Identity.ANONYMOUS.using(workarounds)))) {
            logins.noteAdmission(run.who(), who -> !isStopped(sendOnce(run.by(who.using(workarounds)))));
        }
    }

    private DryRunResult sendAlone(DryRun run) {
        DryRunResult result = logins.send(
                        run.who(),
                        who -> sendOnce(run.by(who)),
                        got -> isStopped(got) ? Optional.of(got.answer()) : Optional.empty())
                .orElseGet(() -> DryRunResult.unknown(Observation.Flaky.LOGIN_LOST, run.who()));
        noteAdmission(run, result);
        return result;
    }

    private DryRunResult sendOnce(DryRun run) {
        return requireNonNull(wire.apply(List.of(run)).get(run));
    }
}
