package dev.dispatchkit.suite.app.snapshot;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Leaves out of each route what depends on the other routes, so that a new route adds one block to the lock and changes
 * no other. Four things are left out:
 *
 * <ul>
 *   <li>the package and parameter types that tell one handler's name from another's;
 *   <li>a request that goes to a route with a narrower mapping, since that is what everyone expects;
 *   <li>the answer to a near miss that does miss, which becomes "no match";
 *   <li>an exception that gets the same answer as any unexpected one.
 * </ul>
 *
 * <p>Before a lock is compared with a new build, {@link #restore} fills these in again, as far as they still hold.
 */
public final class Abridgement {
    /** Without dry runs, this is where an exception goes that nothing handles. */
    private static final Destination UNRESOLVED = new Destination.Resolved("", "500");

    private final Snapshot complete;
    private final Neighbours neighbours;
    private final Route unknownPath;
    private final Map<List<Scenario>, List<String>> classesByThrown = new HashMap<>();

    public Abridgement(Snapshot complete) {
        this.complete = complete;
        neighbours = complete.neighbours().orElse(Neighbours.NONE);
        unknownPath = complete.routes().getOrDefault(RouteKey.UNKNOWN_PATH, Route.EMPTY);
    }

    /** The snapshot as a lock holds it. */
    public Snapshot abridged() {
        if (complete.isAbridged()) {
            return complete;
        }
        Map<RouteKey, Route> routes = new HashMap<>();
        complete.routes().forEach((key, route) -> routes.put(key, abridge(key, route)));
        return Snapshot.abridged(
                complete.coverage().withDryRunsOf(List.of(), List.of()), complete.application(), routes);
    }

    /** One route as a lock holds it. */
    public Route abridge(RouteKey key, Route route) {
        Optional<Observation> unexpected = route.answers().get(Scenario.UNEXPECTED_EXCEPTION);
        ByScenario<Observation> answers = route.answers()
                .filter((scenario, answer) -> !isNamedException(scenario) || !unexpected.equals(Optional.of(answer)))
                .map((scenario, answer) -> misses(key, scenario, answer) ? Observation.NoMatch.INSTANCE : answer);
        ByScenario<Destination> lookups = route.lookups()
                .filter((scenario, end) ->
                        neighbours.narrowerRoute(key, scenario).isEmpty() && !end.equals(UNRESOLVED))
                .map((scenario, end) -> misses(key, scenario, end) ? Destination.NO_MATCH : shorten(end));
        return route.withHandler(neighbours.shortName(route.handler()))
                .withTakenBy(route.takenBy().map(this::shorten))
                .withAnswers(answers)
                .withLookups(lookups)
                .withExceptionClasses(classesNamedIn(answers))
                .mapObservations(this::shorten);
    }

    /**
     * Fills in what a locked route leaves out, from its counterpart in this complete snapshot. Whatever the counterpart
     * does differently stays as the lock has it, and so shows as a change.
     *
     * @param isLocked tells whether a route of this snapshot was already in the lock
     */
    public Route restore(Route locked, RouteKey key, Predicate<RouteKey> isLocked) {
        Route now = requireNonNull(complete.routes().get(key));
        String handler =
                locked.handler().equals(neighbours.shortName(now.handler())) ? now.handler() : locked.handler();
        return locked.withHandler(handler)
                .withTakenBy(
                        now.takenBy().map(this::shorten).equals(locked.takenBy()) ? now.takenBy() : locked.takenBy())
                .withObservations(
                        restore(locked.callers(), now.callers()),
                        restoreAnswers(locked, key, now),
                        locked.callersByVariant().map((variant, table) -> restore(table, now.callersFor(variant))))
                .withLookups(restoreLookups(locked, key, now, isLocked));
    }

    private CallerTable restore(CallerTable locked, CallerTable now) {
        SortedMap<Caller, Observation> answers = new TreeMap<>(locked.answers());
        answers.replaceAll((caller, was) ->
                now.answerFor(caller).filter(is -> shorten(is).isLike(was)).orElse(was));
        CallerTable further = now.behind().map(CallerTable.Behind::callers).orElse(CallerTable.EMPTY);
        return new CallerTable(answers, locked.behind().map(next -> next.map(table -> restore(table, further))));
    }

    private ByScenario<Observation> restoreAnswers(Route locked, RouteKey key, Route now) {
        Map<Scenario, Observation> answers = new HashMap<>(locked.answers().entries());
        now.answers().entries().forEach((scenario, is) -> {
            Observation was = answers.get(scenario);
            if (was == null) {
                if (isNamedException(scenario)) {
                    locked.answers()
                            .get(Scenario.UNEXPECTED_EXCEPTION)
                            .ifPresent(usual -> answers.put(scenario, usual));
                }
            } else if (was.equals(Observation.NoMatch.INSTANCE)
                    ? misses(key, scenario, is)
                    : shorten(is).isLike(was)) {
                answers.put(scenario, is);
            }
        });
        return ByScenario.of(answers);
    }

    private ByScenario<Destination> restoreLookups(
            Route locked, RouteKey key, Route now, Predicate<RouteKey> isLocked) {
        Map<Scenario, Destination> lookups = new HashMap<>(locked.lookups().entries());
        now.lookups().entries().forEach((scenario, is) -> {
            Destination was = lookups.get(scenario);
            if (was == null && scenario.isException()) {
                lookups.put(scenario, UNRESOLVED);
            } else if (was == null) {
                if (neighbours.narrowerRoute(key, scenario).filter(isLocked).isPresent()) {
                    lookups.put(scenario, is);
                }
            } else if (was.equals(Destination.NO_MATCH)
                    ? misses(key, scenario, is)
                    : shorten(is).equals(was)) {
                lookups.put(scenario, is);
            }
        });
        return ByScenario.of(lookups);
    }

    private static boolean isNamedException(Scenario scenario) {
        return scenario.isException() && !scenario.equals(Scenario.UNEXPECTED_EXCEPTION);
    }

    private boolean misses(RouteKey key, Scenario scenario, Observation answer) {
        if (!scenario.isNearMissByPath() || answer.reachesHandler() || answer instanceof Observation.Flaky) {
            return false;
        }
        return neighbours.isForeign(key, scenario) || unknownPath.observations().anyMatch(answer::hasOutcomeOf);
    }

    private boolean misses(RouteKey key, Scenario scenario, Destination end) {
        return scenario.isNearMissByPath()
                && (neighbours.isForeign(key, scenario) || end.equals(unknownPath.destination()));
    }

    private List<String> classesNamedIn(ByScenario<Observation> answers) {
        return classesByThrown.computeIfAbsent(
                answers.scenarios().stream().filter(Scenario::isException).toList(),
                thrown -> complete.coverage().exceptions().stream()
                        .filter(type -> thrown.stream().anyMatch(scenario -> scenario.throwsClass(type)))
                        .toList());
    }

    private Observation shorten(Observation answer) {
        if (answer instanceof Observation.Diverted diverted) {
            return new Observation.Diverted(neighbours.shortName(diverted.goesTo()), diverted.sentBy());
        }
        return answer instanceof Observation.Answer sent ? sent.withFailure("") : answer;
    }

    private Destination shorten(Destination end) {
        if (end instanceof Destination.Handler handler) {
            return new Destination.Handler(neighbours.shortName(handler.goesTo()));
        }
        if (end instanceof Destination.Rejected rejected) {
            List<String> tie =
                    rejected.tie().stream().map(neighbours::shortName).toList();
            return new Destination.Rejected(rejected.status(), tie, rejected.then());
        }
        return end;
    }
}
