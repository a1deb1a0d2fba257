package dev.dispatchkit.suite.check.rule;

import dev.dispatchkit.suite.core.http.Request;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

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
        Optional<String> control,
        Origin origin) {
    /** How a case came to be. */
    public enum Origin {
        WRITTEN,
        /** It is one of a table of combinations. */
        TABLED,
        /** It is a variant of the case whose id its own continues. */
        VARIANT
    }
    /** When a case's request is sent. */
    public enum Timing {
        ANY_TIME,
        /** It is in flight when the server is told to stop. */
        ACROSS_SHUTDOWN,
        /** It is sent while the server stops; a refused connection passes too. */
        DURING_SHUTDOWN
    }

    public Case(String id, Rule rule, Set<Feature> needs, Timing timing, Optional<Step> setUp, List<Step> steps) {
        this(id, rule, needs, timing, setUp, steps, Optional.empty(), Origin.WRITTEN);
    }

    public static String idOf(Rule rule, String variant) {
        return variant.isEmpty() ? rule.id() : rule.id() + "/" + variant;
    }

    /** Its id, less the name of its spelling. */
    public String statedId() {
        return origin == Origin.VARIANT ? id.substring(0, id.lastIndexOf('/')) : id;
    }

    /** Its requests, that of the set-up first. */
    public List<Request> requests() {
        return Stream.concat(setUp.stream(), steps.stream()).map(Step::request).toList();
    }

    /** The same expectations for other requests, as a variant that may need more. */
    public Case asVariant(String variant, Set<Feature> more, UnaryOperator<Request> change) {
        UnaryOperator<Step> moved = step -> new Step(change.apply(step.request()), step.expected(), step.tolerances());
        Set<Feature> all = EnumSet.copyOf(needs);
        all.addAll(more);
        return new Case(
                id + "/" + variant,
                rule,
                all,
                timing,
                setUp.map(moved),
                steps.stream().map(moved).toList(),
                control,
                Origin.VARIANT);
    }

    public Case with(Rule otherRule, List<Step> otherSteps) {
        return new Case(id, otherRule, needs, timing, setUp, otherSteps, control, origin);
    }
}
