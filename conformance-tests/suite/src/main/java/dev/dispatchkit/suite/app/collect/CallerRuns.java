package dev.dispatchkit.suite.app.collect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.app.send.DryRunResult;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.Workarounds;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Obstacle;
import dev.dispatchkit.suite.app.snapshot.Passage;
import dev.dispatchkit.suite.app.snapshot.Refusal;
import dev.dispatchkit.suite.app.snapshot.Trial;
import java.util.Collection;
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

/**
 * The dry runs of one request, one for each caller. Creating it only queues them. If something lets no caller through,
 * all callers are asked again past that obstacle, so that the guards behind it are seen too.
 */
final class CallerRuns {
    /** With more roles than this, they are first tried in bundles, and singly only where a bundle makes a difference. */
    private static final int FEW_ROLES = 8;

    private static final int ROLES_IN_BUNDLE = 16;
    private static final int MAX_OBSTACLES = 8;

    private final DryRunCallers callers;
    private final Sample sample;
    private final Function<Identity, Supplier<DryRunResult>> send;
    private final List<ObstacleSearch.Way> waysSoFar;
    private final SortedMap<Caller, Supplier<DryRunResult>> runs = new TreeMap<>();
    private final Map<List<String>, Supplier<DryRunResult>> bundles = new LinkedHashMap<>();
    private @Nullable ObstacleSearch search;
    private @Nullable CallerRuns behind;

    private CallerRuns(
            DryRunCallers callers,
            Sample sample,
            Function<Identity, Supplier<DryRunResult>> send,
            List<ObstacleSearch.Way> waysSoFar) {
        this.callers = callers;
        this.sample = sample;
        this.send = send;
        this.waysSoFar = waysSoFar;
    }

    static CallerRuns queue(DryRunCallers callers, Sample sample, Function<Identity, Supplier<DryRunResult>> send) {
        return new CallerRuns(callers, sample, send, List.of()).queueEachCaller();
    }

    /** Searches past the obstacles of all these requests step by step, so that their dry runs go out together. */
    static void searchTogether(Collection<CallerRuns> requests) {
        List<CallerRuns> open = List.copyOf(requests);
        while (!open.isEmpty()) {
            open = open.stream().filter(CallerRuns::queueNextStep).toList();
        }
    }

    private CallerRuns queueEachCaller() {
        callers.realCallers(sample).forEach(this::add);
        callers.generalTestUsers().forEach(this::add);
        List<String> roles = callers.roles();
        if (roles.size() <= FEW_ROLES) {
            roles.stream().map(callers::withRole).forEach(this::add);
            return this;
        }
        for (int i = 0; i < roles.size(); i += ROLES_IN_BUNDLE) {
            List<String> bundle = roles.subList(i, Math.min(roles.size(), i + ROLES_IN_BUNDLE));
            bundles.put(bundle, ask(callers.testUser(Caller.EVERY_ROLE, bundle)));
        }
        return this;
    }

    private void add(Identity who) {
        runs.put(who.caller(), ask(who));
    }

    private Supplier<DryRunResult> ask(Identity who) {
        return send.apply(who.using(workarounds()));
    }

    private Workarounds workarounds() {
        return waysSoFar.isEmpty()
                ? Workarounds.NONE
                : waysSoFar.get(waysSoFar.size() - 1).workarounds();
    }

    private Obstacle lastObstacle() {
        return waysSoFar.get(waysSoFar.size() - 1).obstacle();
    }

    private SortedMap<Caller, DryRunResult> results() {
        bundles.forEach((roles, bundle) -> {
            if (!bundle.get()
                    .answer()
                    .isLike(requireNonNull(runs.get(Caller.ANY_USER)).get().answer())) {
                roles.stream().map(callers::withRole).forEach(this::add);
            }
        });
        bundles.clear();
        SortedMap<Caller, DryRunResult> all = new TreeMap<>();
        runs.forEach((caller, run) -> all.put(caller, run.get()));
        return all;
    }

    /** Locks of format 2 hold nothing from behind an obstacle, so their edition records nothing there either. */
    CallerTable table() {
        CallerTable table = CallerTable.of(results().entrySet().stream()
                .collect(toMap(Map.Entry::getKey, result -> result.getValue().answer())));
        return callers.edition() == Edition.BASIC
                ? table
                : table.withBehind(behind().map(next -> new CallerTable.Behind(next.lastObstacle(), next.table())));
    }

    boolean isFlaky() {
        return results().values().stream().anyMatch(DryRunResult::isFlaky);
    }

    private Optional<CallerRuns> behind() {
        searchTogether(List.of(this));
        return Optional.ofNullable(behind);
    }

    /** Queues the search for a way past the next obstacle, or the callers behind it. It returns false when it is done. */
    private boolean queueNextStep() {
        if (behind != null) {
            return behind.queueNextStep();
        }
        if (search == null) {
            search = stoppedAtObstacle()
                    .map(stopped -> new ObstacleSearch(stopped, workarounds(), callers, send))
                    .orElse(null);
            return search != null;
        }
        Optional<ObstacleSearch.Way> way = search.found();
        if (way.isEmpty()) {
            return false;
        }
        behind = new CallerRuns(
                callers,
                sample,
                send,
                Stream.concat(waysSoFar.stream(), way.stream()).toList());
        if (callers.edition() == Edition.BASIC) {
            behind.add(search.stopped().who());
        } else {
            behind.queueEachCaller();
        }
        return true;
    }

    /** The dry run of the caller who got furthest, if an obstacle hides what the callers would get. */
    private Optional<DryRunResult> stoppedAtObstacle() {
        SortedMap<Caller, DryRunResult> all = results();
        if (isFlaky() || waysSoFar.size() == MAX_OBSTACLES) {
            return Optional.empty();
        }
        if (callers.edition() == Edition.BASIC) {
            return all.values().stream().anyMatch(DryRunResult::gotThrough)
                    ? Optional.empty()
                    : Optional.ofNullable(all.getOrDefault(Caller.ANY_USER, all.get(Caller.ANONYMOUS)))
                            .filter(CallerRuns::isStopped);
        }
        // A caller with credentials shows nothing about the roles, so the test users must get through too.
        List<DryRunResult> deciding = all.values().stream()
                .filter(one -> !callers.hasTestUsers() || one.who().caller().isTestUser())
                .toList();
        if (requireNonNull(all.get(Caller.ANONYMOUS)).gotThrough()
                || deciding.stream().anyMatch(DryRunResult::gotThrough)) {
            return Optional.empty();
        }
        return deciding.stream()
                .filter(CallerRuns::isStopped)
                .reduce((one, other) -> other.trail().size() >= one.trail().size() ? other : one);
    }

    private static boolean isStopped(DryRunResult result) {
        return !result.stoppedAt().isEmpty();
    }

    /** The dry run of the first caller who gets through, if need be past the obstacles. */
    Optional<DryRunResult> firstThrough() {
        return results().values().stream()
                .filter(result -> result.gotThrough() || result.isFlaky())
                .findFirst()
                .or(() -> behind().flatMap(CallerRuns::firstThrough));
    }

    /**
     * The dry run that shows whether a guard lets this caller in. It goes past each obstacle that stops the caller and is
     * no guard itself.
     *
     * @param mayBypass whether an obstacle may be skipped, which no real client can do
     */
    Decision decisionFor(Identity who, boolean mayBypass) {
        DryRunResult result = ask(who).get();
        List<Obstacle> passed =
                waysSoFar.stream().map(ObstacleSearch.Way::obstacle).toList();
        if (callers.edition() == Edition.BASIC || result.gotThrough() || !isStopped(result)) {
            return new Decision(result, result.passage(), passed);
        }
        if (results().values().stream().anyMatch(other -> other.gotThrough() || other.passed(result.stoppedAt()))
                && result.passage() == Passage.STOPPED) {
            return new Decision(result, Passage.STOPPED, passed);
        }
        boolean refused = Refusal.of(result.answer(), Passage.STOPPED_LIKE_ALL) == Refusal.REFUSED;
        return behind().filter(next -> next.lastObstacle().means() != Obstacle.Means.BYPASS || (mayBypass && !refused))
                .map(next -> next.decisionFor(who, mayBypass))
                .orElseGet(() -> new Decision(
                        result, result.answer().isKnown() ? Passage.STOPPED_LIKE_ALL : Passage.UNKNOWN, passed));
    }

    /** A dry run that shows whether a guard lets its caller in, and the obstacles that it was sent past. */
    record Decision(DryRunResult result, Passage passage, List<Obstacle> obstacles) {
        Trial asTrial(Trial.Purpose purpose, String request) {
            String past =
                    obstacles.stream().map(obstacle -> " " + obstacle.label()).collect(joining());
            return new Trial(purpose, request + past, result.answer(), passage, result.trail());
        }
    }
}
