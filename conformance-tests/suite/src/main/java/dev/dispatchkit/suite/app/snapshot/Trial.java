package dev.dispatchkit.suite.app.snapshot;

import java.util.List;

/**
 * One request that was sent in order to judge a rule of the team, and what it got.
 *
 * @param request the request as a finding names it, such as {@code PUT /note for anonymous}
 * @param trail the filters and interceptors that it met, in order
 */
public record Trial(Purpose purpose, String request, Observation answer, Passage passage, List<String> trail) {
    /** What a trial can show. */
    public enum Purpose {
        /** A dry run of a request that the rule covers. */
        REQUEST,
        /** A dry run of a HEAD, a near miss or another spelling, by which a caller might get round a refusal. */
        DETOUR,
        /** A dry run in which the handler's stub threw an exception. */
        EXCEPTION,
        /** A real GET request. */
        REAL_GET,
        /** A real request with any other method. */
        REAL_OTHER
    }

    public Trial {
        trail = List.copyOf(trail);
    }

    /** A trial of which only the answer is known. */
    public static Trial of(Purpose purpose, String request, Observation answer) {
        return new Trial(purpose, request, answer, Passage.UNKNOWN, List.of());
    }

    public boolean isReal() {
        return purpose == Purpose.REAL_GET || purpose == Purpose.REAL_OTHER;
    }
}
