package dev.dispatchkit.suite.app.snapshot;

import java.util.List;

/** A reason why a route could not be judged, or could be judged only in part. */
public sealed interface BlindSpot {
    /** No request is known to reach the route, or a part of the route cannot be inspected. */
    record Uninspected(String reason) implements BlindSpot {}

    /**
     * A request to the route has no known answer.
     *
     * @param ofTestUser whether a test user sent the request, so that a real caller may fare better
     */
    record NotObserved(String reason, boolean ofTestUser) implements BlindSpot {}

    /** A request to the route has no reliable answer. */
    record Flaky(Observation.Flaky answer) implements BlindSpot {}

    /** No caller gets past this filter or interceptor, so nothing shows whom it admits. */
    record NoCallerPasses(String obstacle) implements BlindSpot {}

    /** The inputs of the route cannot be listed. */
    record UnknownInputs(String reason) implements BlindSpot {}

    /** The inputs of the route are known only by their declarations. */
    record UntriedInputs(String reason) implements BlindSpot {}

    /** A real request got 400 or 404, because it had only a sample for these inputs. */
    record NeedsValues(List<String> names) implements BlindSpot {}

    /** The handler has a check of its own, which a dry run does not run. */
    record HandlerCheck() implements BlindSpot {}
}
