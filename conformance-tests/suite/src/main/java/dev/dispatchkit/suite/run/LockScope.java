package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.app.lock.Lock;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a run asks for its entries, beside what its lock was written with. A lock is compared on all that it holds, and on no more. */
final class LockScope {
    private final Optional<Lock> lock;
    private final Set<String> options = new LinkedHashSet<>();
    private final Set<String> callers;
    private final List<String> notices = new ArrayList<>();

    /** Throws {@link NoVerdictException} if the lock has answers that these options cannot ask for again. */
    LockScope(Plan plan, Optional<Lock> lock) {
        this.lock = lock;
        Asking asking = plan.asking();
        options.addAll(
                plan.fromOutside() ? List.of(Asking.OUTSIDE) : asking.dryRuns() ? List.of(Asking.DRY_RUNS) : List.of());
        if (plan.fromOutside()) {
            plan.paths().ifPresent(any -> options.add(Asking.PATHS));
            plan.openapi().ifPresent(any -> options.add(Asking.OPENAPI));
        }
        if (asking.fetch() || (plan.fromOutside() && plan.probes())) {
            options.addAll(asking.fetch() ? List.of(Asking.FETCH) : List.of());
            new TreeSet<>(plan.scope().values().keySet()).forEach(name -> options.add("--param " + Text.visible(name)));
            plan.scope().excluded().stream()
                    .map(glob -> "--exclude " + Text.visible(glob.toString()).replace(", ", ","))
                    .sorted()
                    .forEach(options::add);
        }
        asking.requests().ifPresent(any -> options.add(Asking.REQUESTS));
        callers = new TreeSet<>(asking.callers().names());
        lock.ifPresent(known -> narrow(known, plan.lock().orElseThrow()));
    }

    private void narrow(Lock known, Path file) {
        List<String> asked = known.listed(Fact.ASKED);
        if (asked.contains(Asking.OUTSIDE) != has(Asking.OUTSIDE)) {
            throw new NoVerdictException(file
                    + (has(Asking.OUTSIDE)
                            ? " was written with the fixture's help. Give --app, or the server's --token."
                            : " has real answers alone. Give the server's URL with no token, as when it was written."));
        }
        List<String> missing = Stream.concat(
                        asked.stream().filter(option -> !options.contains(option) && !option.equals(Asking.DRY_RUNS)),
                        known.listed(Fact.CALLERS).stream()
                                .filter(name -> !callers.contains(name))
                                .map(name -> "--as " + name + "=HEADER or --login " + name + "=COMMAND"))
                .toList();
        if (!missing.isEmpty()) {
            throw new NoVerdictException(file + " has answers that this run would not ask for. Give "
                    + String.join(", and ", missing) + ", as when it was written.");
        }
        if (asked.contains(Asking.DRY_RUNS) && !options.contains(Asking.DRY_RUNS)) {
            throw new NoVerdictException(
                    file + " has the answers of dry runs. Leave out --no-dry-run, or write the lock with it.");
        }
        List<String> more = Stream.concat(
                        options.stream()
                                .filter(option -> !asked.contains(option) && !option.matches("--(param|exclude) .*"))
                                .map(option -> option.equals(Asking.DRY_RUNS)
                                        ? "who gets through to each route, and what its errors really become"
                                        : "the answers of " + option),
                        callers.stream()
                                .filter(name -> !known.listed(Fact.CALLERS).contains(name))
                                .map(name -> "the caller " + name))
                .toList();
        if (!more.isEmpty()) {
            notices.add("Written anew, the lock would also hold " + String.join("; ", more) + ".");
        }
        options.retainAll(asked);
        callers.retainAll(known.listed(Fact.CALLERS));
    }

    /** For a fixture that has no door. */
    void withoutDryRuns() {
        if (has(Asking.DRY_RUNS) && lock.isPresent()) {
            throw new NoVerdictException(
                    "The lock has the answers of dry runs, and this server's fixture is of a release that has none. Deploy this one's with it.");
        }
        if (options.remove(Asking.DRY_RUNS)) {
            notices.add("The fixture is of a release that has no dry runs, so who gets through is only read.");
        }
    }

    /** Whether those answers go into the entries. */
    boolean has(String option) {
        return options.contains(option);
    }

    Set<String> callers() {
        return callers;
    }

    /** The lines for the application's entry. */
    Map<Fact, Value> facts() {
        return Map.of(Fact.ASKED, Value.of(options), Fact.CALLERS, Value.of(options.isEmpty() ? Set.of() : callers));
    }

    List<String> notices() {
        return notices;
    }
}
