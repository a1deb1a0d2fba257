package dev.dispatchkit.suite.check.catalog.routes;

import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Level;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.check.rule.Source;
import dev.dispatchkit.suite.check.rule.Spring;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The application's own mappings. Their cases are made from what the application has. */
public final class OwnRoutes {
    public static final String TOPIC = Rule.ROUTES_TOPIC;

    private static final Source FINDINGS = new Source("Findings", "routes.md#findings");

    public static final Rule LOCK = new Rule(
            "routes/lock",
            Level.MUST,
            "Each route behaves as the lock records",
            new Source("The lock", "routes.md#the-lock"));
    public static final Rule RULE = new Rule(
            "routes/rule",
            Level.MUST,
            "Each route follows the rules in your rules file",
            new Source("Rules of your own", "routes.md#rules-of-your-own"));
    public static final Rule TIE = new Rule(
            "routes/tie",
            Level.MUST,
            "No request matches two mappings equally well, which would give 500",
            Spring.observed("servlet.handler.AbstractHandlerMethodMapping").source());
    public static final Rule NEVER_WINS = new Rule(
            "routes/never-wins",
            Level.MUST,
            "Each mapping of the application is the best match for at least one request",
            FINDINGS);
    public static final Rule UNUSED_PATTERN = new Rule(
            "routes/unused-pattern",
            Level.SHOULD,
            "Each pattern of an interceptor, a filter or a CORS mapping matches some route",
            FINDINGS);
    public static final Rule HIDDEN_HANDLER = new Rule(
            "routes/hidden-exception-handler",
            Level.MUST,
            "No exception handler is always hidden by an earlier advice",
            Spring.api("bind.annotation.ControllerAdvice").source());

    public static final Rule UNBINDABLE = new Rule(
            "routes/unbindable-argument",
            Level.MUST,
            "The arguments of each handler can be bound from at least one request",
            FINDINGS);
    public static final Rule UNWRITABLE = new Rule(
            "routes/unwritable-return-type",
            Level.MUST,
            "A message converter can write the return type of each handler",
            FINDINGS);

    private static final Map<Rule, String> REMEDIES = Map.of(
            TIE, "Make one of the mappings narrower, or remove it",
            NEVER_WINS, "Remove the mapping, or change it so that some request reaches it",
            UNUSED_PATTERN, "Correct the pattern, or remove it",
            HIDDEN_HANDLER, "Give its advice an earlier @Order, or remove the handler",
            UNBINDABLE, "Change the handler's parameter, or the pattern that should supply it",
            UNWRITABLE, "Return a type that a message converter can write, or add such a converter");

    private OwnRoutes() {}

    /** How to fix a finding of this rule, if it is one of the rules that need no lock. */
    public static Optional<String> remedyFor(Rule rule) {
        return Optional.ofNullable(REMEDIES.get(rule));
    }

    /** One case for each rule, with no request. */
    public static List<Case> templates() {
        return Stream.of(LOCK, RULE, TIE, NEVER_WINS, UNUSED_PATTERN, HIDDEN_HANDLER, UNBINDABLE, UNWRITABLE)
                .map(rule -> new Case(
                        rule.id(), rule, EnumSet.of(Feature.ROUTES), Case.Timing.ANY_TIME, Optional.empty(), List.of()))
                .toList();
    }
}
