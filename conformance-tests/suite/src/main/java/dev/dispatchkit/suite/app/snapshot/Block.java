package dev.dispatchkit.suite.app.snapshot;

/** One part of a snapshot that a report shows as a row: the application as a whole, or one route. */
public sealed interface Block {
    RouteKey key();

    /** The application as a whole has an empty route. */
    default Route route() {
        return Route.EMPTY;
    }

    /** The settings of the application as a whole. */
    record OfApplication(Application application, Coverage coverage) implements Block {
        @Override
        public RouteKey key() {
            return RouteKey.APPLICATION;
        }
    }

    /** A route, one of the team's own requests, or the unknown path. */
    record OfRoute(@Override RouteKey key, @Override Route route) implements Block {}
}
