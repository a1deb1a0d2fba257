package dev.dispatchkit.suite.app.send;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.core.client.Pace;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Keeps earlier dry runs from spoiling later ones through a rate limit or a cache. Either shows in the same way: a dry run
 * that once passed a filter or an interceptor is answered by it when it is repeated. All later dry runs then skip it.
 */
public final class Aftereffects {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);
    private static final int NEIGHBOURS = 2;

    /** A step with another name may also check the login, and skipping it would hide that. */
    private static final Pattern LIMITER_NAME =
            Pattern.compile("(?i)(?!.*(auth|login|key|token)).*(limit|throttl|bucket|quota|flood).*");

    /** Sends dry runs, all of which skip the given filters and interceptors. */
    interface Wire {
        Map<DryRun, DryRunResult> send(Collection<DryRun> runs, Set<String> skipped);
    }

    private record Sent(DryRun run, DryRunResult result) {}

    /** @param step empty if the dry run got through */
    private record Ending(String step, int status) {
        static Ending of(DryRunResult result) {
            return new Ending(result.stoppedAt(), result.status());
        }
    }

    private final Wire wire;
    private final boolean maySkip;
    private final Set<String> limiters = new TreeSet<>();
    private final Set<String> caches = new TreeSet<>();

    /** The steps that have stopped a dry run with another status than 429. */
    private final Set<String> guards = new HashSet<>();

    /** The dry run that got furthest, by its target. Callers without credentials share the entry of the anonymous caller. */
    private final Map<Caller, NavigableMap<String, Sent>> furthest = new HashMap<>();

    /** For each target, the statuses that its dry runs got, each with the step that answered. */
    private final Map<String, Set<Ending>> endings = new HashMap<>();

    private final Set<Ending> examined = new HashSet<>();
    private Duration waited = Duration.ZERO;

    /** @param maySkip if false, a rate limit is only waited for */
    Aftereffects(Wire wire, boolean maySkip) {
        this.wire = wire;
        this.maySkip = maySkip;
    }

    /** The filters and interceptors whose rate limit the dry runs have used up. */
    public Set<String> limiters() {
        return Collections.unmodifiableSet(limiters);
    }

    /** The filters and interceptors that have answered a dry run from a cache. */
    public Set<String> caches() {
        return Collections.unmodifiableSet(caches);
    }

    Map<DryRun, DryRunResult> send(Collection<DryRun> runs) {
        Map<DryRun, DryRunResult> results = new LinkedHashMap<>();
        Collection<DryRun> open = runs;
        while (!open.isEmpty()) {
            Set<String> skipped = skipped();
            Map<DryRun, DryRunResult> latest = wire.send(open, skipped);
            results.putAll(latest);
            if (maySkip) {
                latest.forEach(this::remember);
                examine(latest);
            }
            open = toRepeat(latest, skipped);
        }
        return results;
    }

    private Set<String> skipped() {
        Set<String> all = new TreeSet<>(limiters);
        all.addAll(caches);
        return all;
    }

    /** The dry runs that a newly skipped step has answered, or else, after a pause, those that a rate limit has. */
    private List<DryRun> toRepeat(Map<DryRun, DryRunResult> results, Set<String> skippedBefore) {
        Set<String> found = skipped();
        found.removeAll(skippedBefore);
        List<DryRun> spoilt = results.entrySet().stream()
                .filter(one -> found.contains(one.getValue().stoppedAt()) || isLimited(one.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        if (spoilt.isEmpty() || !found.isEmpty()) {
            return spoilt;
        }
        Duration pause = Pace.asked(requireNonNull(results.get(spoilt.get(0))).headers());
        if (waited.plus(pause).compareTo(LONGEST_WAIT) > 0) {
            return List.of();
        }
        waited = waited.plus(pause);
        LockSupport.parkNanos(pause.toNanos());
        return spoilt;
    }

    private static boolean isLimited(DryRunResult result) {
        return result.answer().equals(Observation.Flaky.RATE_LIMIT);
    }

    private void remember(DryRun run, DryRunResult result) {
        if (!isLimited(result)) {
            guards.add(result.stoppedAt());
        }
        endings.computeIfAbsent(target(run), any -> new HashSet<>()).add(Ending.of(result));
        earlierRuns(run.who())
                .merge(target(run), new Sent(run, result), (old, later) -> reach(later) > reach(old) ? later : old);
    }

    private static int reach(Sent sent) {
        return sent.result().trail().size() + (sent.result().gotThrough() ? 1 : 0);
    }

    private NavigableMap<String, Sent> earlierRuns(Identity who) {
        return furthest.computeIfAbsent(who.hasCredentials() ? who.caller() : Caller.ANONYMOUS, any -> new TreeMap<>());
    }

    private static String target(DryRun run) {
        return run.request().target() + " " + run.request().method();
    }

    private void examine(Map<DryRun, DryRunResult> results) {
        Set<String> limiting = new HashSet<>();
        results.forEach((run, result) -> {
            String step = result.stoppedAt();
            if (isLimited(result) && limiting.add(step) && isUsedUp(step, run)) {
                limiters.add(step);
            } else if (!step.isEmpty() && !limiters.contains(step) && !caches.contains(step) && isCached(run, result)) {
                caches.add(step);
            }
        });
    }

    /** A step that answers 429 to a request from the start is no limit that the dry runs have used up. */
    private boolean isUsedUp(String step, DryRun limited) {
        if (guards.contains(step) || !LIMITER_NAME.matcher(step).matches()) {
            return false;
        }
        List<DryRun> nearby = Stream.of(earlierRuns(limited.who()), earlierRuns(Identity.ANONYMOUS))
                .flatMap(runs -> Stream.of(
                        runs.headMap(target(limited), true).descendingMap(), runs.tailMap(target(limited), false)))
                .flatMap(runs -> runs.values().stream()
                        .filter(sent -> sent.result().passed(step))
                        .limit(NEIGHBOURS))
                .map(Sent::run)
                .toList();
        return wire.send(nearby, skipped()).values().stream()
                .anyMatch(again -> isLimited(again) && again.stoppedAt().equals(step));
    }

    /** Only a dry run without credentials is repeated, because a lost login would look like a cache. */
    private boolean isCached(DryRun run, DryRunResult result) {
        String step = result.stoppedAt();
        Sent earlier = earlierRuns(Identity.ANONYMOUS).get(target(run));
        if (earlier == null
                || !earlier.result().passed(step)
                || !isReplay(run, result)
                || !examined.add(Ending.of(result))) {
            return false;
        }
        DryRunResult again =
                requireNonNull(wire.send(List.of(earlier.run()), skipped()).get(earlier.run()));
        return again.stoppedAt().equals(step) && isReplay(run, again);
    }

    /** A cache may have stored a real success, or the answer that something else gave to a dry run. */
    private boolean isReplay(DryRun run, DryRunResult result) {
        return result.status() / 100 == 2
                || endings.getOrDefault(target(run), Set.of()).stream()
                        .anyMatch(other -> other.status() == result.status()
                                && !other.step().equals(result.stoppedAt()));
    }
}
