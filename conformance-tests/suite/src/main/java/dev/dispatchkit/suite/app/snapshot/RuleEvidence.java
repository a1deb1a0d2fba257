package dev.dispatchkit.suite.app.snapshot;

import java.util.List;

/**
 * What was sent in order to judge one rule of the team.
 *
 * @param covered each route or request that the rule's pattern covers, in order
 */
public record RuleEvidence(Basis basis, List<Covered> covered) {
    public static final RuleEvidence NONE = new RuleEvidence(Basis.NOTHING, List.of());

    /** What kind of request could be sent. */
    public enum Basis {
        DRY_RUNS,
        /** The server has no inspector, so only the team's own requests were sent. */
        REAL_REQUESTS,
        NOTHING
    }

    /**
     * One route or request, with its trials.
     *
     * @param reachable false for a route that no known request reaches
     * @param staticFiles whether the route serves static files, of which it may have none
     */
    public record Covered(RouteKey key, boolean reachable, boolean staticFiles, List<Trial> trials) {
        public Covered {
            trials = List.copyOf(trials);
        }
    }

    public RuleEvidence {
        covered = List.copyOf(covered);
    }
}
