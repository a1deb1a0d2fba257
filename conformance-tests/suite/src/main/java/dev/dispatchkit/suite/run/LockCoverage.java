package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.app.lock.Lock;
import dev.dispatchkit.suite.app.lock.LockFile;
import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.text.Text;
import dev.dispatchkit.suite.probe.discovery.ProbeScope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Decides whose answers go into a run's snapshot. A lock is compared on all that it holds, and on no more.
 *
 * @param notices what the lock would gain if it were written again
 */
record LockCoverage(Coverage coverage, boolean hasLock, List<String> notices) {
    /** @throws NoVerdictException if the lock has answers that these options cannot ask for again */
    static LockCoverage of(Plan plan, Optional<Lock> lock) {
        Coverage offered = offeredBy(plan);
        if (lock.isEmpty()) {
            return new LockCoverage(offered, false, List.of());
        }
        Coverage locked = lock.get().snapshot().coverage();
        requireCovers(offered, locked, plan.lock().orElseThrow());
        Coverage common = new Coverage(
                locked.sources(),
                locked.params(),
                locked.excludes(),
                locked.callers(),
                Stream.concat(locked.roles().stream(), offered.roles().stream()).toList(),
                List.of(),
                List.of());
        return new LockCoverage(
                common, true, gains(offered, lock.get()).stream().toList());
    }

    private static Coverage offeredBy(Plan plan) {
        RequestOptions requests = plan.requests();
        boolean outside = plan.fromOutside();
        Map<Coverage.Source, Boolean> given = Map.of(
                Coverage.Source.DRY_RUNS,
                !outside && requests.dryRuns(),
                Coverage.Source.BINDING,
                !outside && requests.binding(),
                Coverage.Source.NO_FIXTURE,
                outside,
                Coverage.Source.PATHS,
                outside && plan.paths().isPresent(),
                Coverage.Source.OPENAPI,
                outside && plan.openapi().isPresent(),
                Coverage.Source.FETCH,
                requests.fetch(),
                Coverage.Source.REQUESTS,
                requests.httpFile().isPresent());
        List<Coverage.Source> sources =
                given.keySet().stream().filter(given::get).toList();
        ProbeScope scope = requests.fetch() || (outside && plan.probes()) ? plan.scope() : ProbeScope.ALL;
        return new Coverage(
                sources,
                scope.values().keySet().stream().map(Text::visible).toList(),
                scope.excluded().stream()
                        .map(glob -> Text.visible(glob.toString()).replace(", ", ","))
                        .toList(),
                sources.isEmpty() ? List.of() : List.copyOf(requests.callers().names()),
                requests.roles(),
                List.of(),
                List.of());
    }

    private static void requireCovers(Coverage offered, Coverage locked, Path file) {
        boolean outside = offered.has(Coverage.Source.NO_FIXTURE);
        if (locked.has(Coverage.Source.NO_FIXTURE) != outside) {
            throw new NoVerdictException(
                    file
                            + (outside
                                    ? " was written with --app or --token. Give one of those options again."
                                    : " was written for a URL without a token. Give the server's URL again, without --app or --token."));
        }
        List<String> missing = new ArrayList<>(locked.without(Coverage.Source.DRY_RUNS)
                .without(Coverage.Source.BINDING)
                .labels());
        missing.removeAll(offered.labels());
        locked.callers().stream()
                .filter(name -> !offered.callers().contains(name))
                .forEach(name -> missing.add("--as " + name + "=HEADER or --login " + name + "=COMMAND"));
        if (!missing.isEmpty()) {
            throw new NoVerdictException(file + " was written with options that this run does not have. Give "
                    + String.join(", and ", missing) + ", or write the lock again.");
        }
        if (locked.has(Coverage.Source.DRY_RUNS) && !offered.has(Coverage.Source.DRY_RUNS)) {
            throw new NoVerdictException(file
                    + " was written with dry runs. Leave out --no-dry-run, or write the lock again with that option.");
        }
        if (locked.has(Coverage.Source.BINDING) && !offered.has(Coverage.Source.BINDING)) {
            throw new NoVerdictException(
                    file
                            + " records what each route takes and returns. Leave out --no-binding, or write the lock again with that option.");
        }
    }

    private static Optional<String> gains(Coverage offered, Lock lock) {
        Coverage locked = lock.snapshot().coverage();
        List<String> gains = new ArrayList<>();
        offered.sources().stream()
                .filter(source -> !locked.has(source))
                .forEach(source -> gains.add(
                        switch (source) {
                            case DRY_RUNS -> "who can call each route, and the responses to its exceptions";
                            case BINDING -> "what each route takes and returns";
                            default -> "the responses from " + source.label();
                        }));
        offered.callers().stream()
                .filter(name -> !locked.callers().contains(name))
                .forEach(name -> gains.add("the caller " + name));
        if (lock.format() < LockFile.FORMAT && offered.has(Coverage.Source.DRY_RUNS)) {
            gains.add("the guards behind a tenant header or a redirect to HTTPS");
            gains.add(
                    "the security filter chains, the endpoints of filters and WebSockets, and the paths of Spring Data REST");
        }
        List<String> sentences = new ArrayList<>();
        if (!gains.isEmpty()) {
            sentences.add("If you write the lock again, it will also record " + String.join("; ", gains) + ".");
        }
        if (lock.format() < LockFile.FORMAT) {
            sentences.add("The lock has format " + lock.format()
                    + ". Write it again to get the current YAML format, under which compatible changes are green.");
        }
        return sentences.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", sentences));
    }

    /** The coverage for a fixture of a release that cannot stop a request before its handler. */
    LockCoverage withoutDryRuns() {
        if (!coverage.has(Coverage.Source.DRY_RUNS)) {
            return this;
        }
        if (hasLock) {
            throw new NoVerdictException("The lock was written with dry runs, but this server has the fixture of a"
                    + " release that does not support them. Deploy the fixture of this release.");
        }
        return new LockCoverage(
                coverage.without(Coverage.Source.DRY_RUNS).without(Coverage.Source.BINDING),
                false,
                List.of(
                        "The server has the fixture of a release without dry runs, so the gate only reads the access rules and does not try them."));
    }

    /** The coverage for a fixture of a release whose dry runs end at the stub. */
    LockCoverage withoutBinding() {
        if (!coverage.has(Coverage.Source.BINDING)) {
            return this;
        }
        if (hasLock) {
            throw new NoVerdictException(
                    "The lock records what each route takes and returns, but this server has the fixture of a"
                            + " release that cannot report inputs and outputs. Deploy the fixture of this release.");
        }
        return new LockCoverage(
                coverage.without(Coverage.Source.BINDING),
                false,
                List.of(
                        "The server has the fixture of an earlier release, so the gate does not see what routes take and return."));
    }
}
