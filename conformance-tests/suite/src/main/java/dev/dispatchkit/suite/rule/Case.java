package dev.dispatchkit.suite.rule;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One run of a rule on one input.
 *
 * @param setUp a request that is sent first, whose answer the steps may quote and compare with
 * @param steps sent at the same time, if there are several
 * @param control the rule or case that shows that the opposite can happen; without that, a pass proves nothing
 */
public record Case(
        String id,
        Rule rule,
        Set<Feature> needs,
        Timing timing,
        Optional<Step> setUp,
        List<Step> steps,
        Optional<String> control) {
    /** When a case's request is sent. */
    public enum Timing {
        ANY_TIME,
        /** It is in flight when the server is told to stop. */
        ACROSS_SHUTDOWN,
        /** It is sent while the server stops; a refused connection passes too. */
        DURING_SHUTDOWN
    }

    public Case(String id, Rule rule, Set<Feature> needs, Timing timing, Optional<Step> setUp, List<Step> steps) {
        this(id, rule, needs, timing, setUp, steps, Optional.empty());
    }

    public static String idOf(Rule rule, String variant) {
        return variant.isEmpty() ? rule.id() : rule.id() + "/" + variant;
    }

    Case with(Rule otherRule, List<Step> otherSteps) {
        return new Case(id, otherRule, needs, timing, setUp, otherSteps, control);
    }
}
