package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.suite.app.snapshot.ByScenario;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.core.io.SpotCheck;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Asks several times, so that an answer which differs between attempts counts as flaky and is never red by chance. */
final class Attempts {
    private static final int TO_WRITE_LOCK = 2;
    private static final int TO_CONFIRM_CHANGE = 3;

    /** Once one answer has varied, others may vary more rarely. */
    private static final int ONCE_FLAKY = 12;

    private Attempts() {}

    /**
     * @param attempt asks once about the routes that the predicate accepts
     * @param forLock whether a lock is to be written, for which the routes are asked again
     * @param doubted gives the routes whose answers differ from the lock's, and so are to be asked again
     */
    static Map<RouteKey, Observed> untilSteady(
            Function<Predicate<RouteKey>, Map<RouteKey, Observed>> attempt,
            boolean forLock,
            Function<Map<RouteKey, Observed>, Set<RouteKey>> doubted) {
        Map<RouteKey, Observed> known = new HashMap<>(attempt.apply(key -> true));
        int usual = forLock ? TO_WRITE_LOCK : TO_CONFIRM_CHANGE;
        for (int made = 1; made < (anyVaries(known) ? ONCE_FLAKY : usual); made++) {
            Set<RouteKey> again = !forLock
                    ? doubted.apply(known)
                    : anyVaries(known) ? Set.copyOf(known.keySet()) : SpotCheck.keysOf(known);
            if (again.isEmpty()) {
                break;
            }
            attempt.apply(again::contains).forEach((key, later) -> {
                if (again.contains(key)) {
                    known.merge(key, later, Attempts::merge);
                }
            });
        }
        return known;
    }

    private static boolean anyVaries(Map<RouteKey, Observed> known) {
        return known.values().stream()
                .flatMap(observed -> observed.addTo(Route.EMPTY).observations())
                .anyMatch(Observation.Flaky.VARIES::equals);
    }

    static Observed merge(Observed earlier, Observed later) {
        // An attempt that was spoilt before any caller got through has sent no other request.
        if (isSpoilt(later)) {
            return earlier;
        }
        if (isSpoilt(earlier)) {
            return later;
        }
        Map<Scenario, Observation> answers = new HashMap<>();
        for (Scenario scenario : earlier.answers().scenariosWith(later.answers())) {
            Optional<Observation> was = earlier.answers().get(scenario);
            Optional<Observation> is = later.answers().get(scenario);
            (scenario.equals(Scenario.ADDED_HEADERS) ? commonHeaders(was, is) : merge(was, is))
                    .ifPresent(answer -> answers.put(scenario, answer));
        }
        Map<Scenario, CallerTable> variants = new HashMap<>();
        for (Scenario variant : earlier.callersByVariant().scenariosWith(later.callersByVariant())) {
            variants.put(
                    variant,
                    merge(
                            earlier.callersByVariant().get(variant).orElse(earlier.callers()),
                            later.callersByVariant().get(variant).orElse(later.callers())));
        }
        return new Observed(merge(earlier.callers(), later.callers()), ByScenario.of(answers), ByScenario.of(variants));
    }

    private static boolean isSpoilt(Observed observed) {
        return observed.callers().observations().anyMatch(Attempts::isAftereffect);
    }

    private static boolean isAftereffect(Observation answer) {
        return answer instanceof Observation.Flaky flaky && flaky.isAftereffect();
    }

    private static CallerTable merge(CallerTable earlier, CallerTable later) {
        Map<Caller, Observation> answers = new HashMap<>();
        for (Caller caller : earlier.callersWith(later)) {
            merge(earlier.answerFor(caller), later.answerFor(caller)).ifPresent(answer -> answers.put(caller, answer));
        }
        Optional<CallerTable.Behind> behind = earlier.behind()
                .map(first -> first.map(table -> later.behind()
                        .map(second -> merge(table, second.callers()))
                        .orElse(table)));
        return CallerTable.of(answers).withBehind(behind.or(later::behind));
    }

    private static Optional<Observation> merge(Optional<Observation> was, Optional<Observation> is) {
        if (is.filter(Attempts::isAftereffect).isPresent()
                || (was.isPresent() && is.filter(was.get()::isLike).isPresent())) {
            return was;
        }
        return was.filter(Attempts::isAftereffect).isPresent() ? is : Optional.of(Observation.Flaky.VARIES);
    }

    /** A header that only some answers have, such as a sampled trace's, is left out. */
    private static Optional<Observation> commonHeaders(Optional<Observation> was, Optional<Observation> is) {
        if (was.filter(Observation.Flaky.class::isInstance).isPresent()) {
            return merge(was, is);
        }
        List<String> common = new ArrayList<>(namesIn(was));
        common.retainAll(namesIn(is));
        return common.isEmpty() ? Optional.empty() : Optional.of(new Observation.HeaderValues(common));
    }

    private static List<String> namesIn(Optional<Observation> headers) {
        return headers.orElse(null) instanceof Observation.HeaderValues names ? names.values() : List.of();
    }
}
