package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.suite.app.snapshot.ByScenario;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.Scenario;

/** What the requests to one route got, in one attempt or in several together. The components are those of a route. */
record Observed(CallerTable callers, ByScenario<Observation> answers, ByScenario<CallerTable> callersByVariant) {
    static final Observed NOTHING = of(CallerTable.EMPTY);

    static Observed of(CallerTable callers) {
        return new Observed(callers, ByScenario.empty(), ByScenario.empty());
    }

    Observed with(Scenario scenario, Observation answer) {
        return new Observed(callers, answers.with(scenario, answer), callersByVariant);
    }

    Route addTo(Route route) {
        return route.withObservations(callers, answers, callersByVariant);
    }
}
