package dev.dispatchkit.suite.app.collect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.dispatchkit.suite.app.send.DryRunResult;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The dry runs of one request, one for each caller. Creating it only queues them. */
final class CallerRuns {
    /** With more roles than this, they are first tried in bundles, and singly only where a bundle makes a difference. */
    private static final int FEW_ROLES = 8;

    private static final int ROLES_IN_BUNDLE = 16;
    private static final int MAX_BYPASSED = 8;

    private final DryRunCallers callers;
    private final Function<Identity, Supplier<DryRunResult>> send;
    private final SortedMap<Caller, Supplier<DryRunResult>> runs = new TreeMap<>();
    private final Map<List<String>, Supplier<DryRunResult>> bundles = new LinkedHashMap<>();
    private @Nullable Supplier<DryRunResult> bypassing;

    private CallerRuns(DryRunCallers callers, Function<Identity, Supplier<DryRunResult>> send) {
        this.callers = callers;
        this.send = send;
    }

    static CallerRuns queue(DryRunCallers callers, Sample sample, Function<Identity, Supplier<DryRunResult>> send) {
        CallerRuns all = new CallerRuns(callers, send);
        callers.realCallers(sample).forEach(all::add);
        callers.generalTestUsers().forEach(all::add);
        List<String> roles = callers.roles();
        if (roles.size() <= FEW_ROLES) {
            roles.stream().map(callers::withRole).forEach(all::add);
            return all;
        }
        for (int i = 0; i < roles.size(); i += ROLES_IN_BUNDLE) {
            List<String> bundle = roles.subList(i, Math.min(roles.size(), i + ROLES_IN_BUNDLE));
            all.bundles.put(bundle, send.apply(callers.testUser(Caller.EVERY_ROLE, bundle)));
        }
        return all;
    }

    private void add(Identity who) {
        runs.put(who.caller(), send.apply(who));
    }

    private DryRunResult resultOf(Caller caller) {
        return requireNonNull(runs.get(caller)).get();
    }

    private SortedMap<Caller, DryRunResult> results() {
        bundles.forEach((roles, bundle) -> {
            if (!bundle.get().answer().isLike(resultOf(Caller.ANY_USER).answer())) {
                roles.stream().map(callers::withRole).forEach(this::add);
            }
        });
        bundles.clear();
        SortedMap<Caller, DryRunResult> all = new TreeMap<>();
        runs.forEach((caller, run) -> all.put(caller, run.get()));
        return all;
    }

    CallerTable table() {
        return CallerTable.of(results().entrySet().stream()
                .collect(toMap(Map.Entry::getKey, result -> result.getValue().answer())));
    }

    boolean isFlaky() {
        return results().values().stream().anyMatch(DryRunResult::isFlaky);
    }

    /**
     * If no caller gets through, queues a dry run that bypasses one more of the filters and interceptors that stop it.
     *
     * @return whether it has queued one
     */
    boolean bypassNextLogin() {
        if (isFlaky() || results().values().stream().anyMatch(DryRunResult::gotThrough)) {
            return false;
        }
        DryRunResult last = bypassing != null
                ? bypassing.get()
                : resultOf(runs.containsKey(Caller.ANY_USER) ? Caller.ANY_USER : Caller.ANONYMOUS);
        List<String> bypassed = last.who().bypassed();
        if (last.gotThrough()
                || last.stoppedAt().isEmpty()
                || bypassed.contains(last.stoppedAt())
                || bypassed.size() == MAX_BYPASSED) {
            return false;
        }
        bypassing = send.apply(last.who().bypassing(last.stoppedAt()));
        return true;
    }

    /** The dry run of the first caller who gets through, or else the one that bypasses the logins. */
    Optional<DryRunResult> firstThrough() {
        while (bypassNextLogin()) {
            // Each turn bypasses one more.
        }
        return Stream.concat(
                        results().values().stream(),
                        Stream.ofNullable(bypassing).map(Supplier::get))
                .filter(result -> result.gotThrough() || result.isFlaky())
                .findFirst();
    }
}
