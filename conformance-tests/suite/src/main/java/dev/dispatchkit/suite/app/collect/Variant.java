package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import java.util.List;
import java.util.Optional;

/**
 * A request that differs from a route's plainest one, and where the framework sends it.
 *
 * @param rival for a request that two mappings would take, the other mapping
 */
record Variant(Scenario scenario, Sample sample, Destination destination, Optional<Mapping> rival) {
    boolean reachesHandler() {
        return destination instanceof Destination.OwnHandler;
    }

    /** Whether the request goes to a handler that is not the route's, or is rejected in that handler's name. */
    boolean fallsToAnotherRoute() {
        return destination instanceof Destination.Handler
                || (destination instanceof Destination.Rejected rejected
                        && List.of(400, 405, 406, 415).contains(rejected.status()));
    }
}
