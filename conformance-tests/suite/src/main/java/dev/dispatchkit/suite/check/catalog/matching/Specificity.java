package dev.dispatchkit.suite.check.catalog.matching;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Check.when;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.rest;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.COMPARISON;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.head;
import static dev.dispatchkit.suite.core.http.Request.post;

import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Trait;
import java.util.List;

/** Which of two matching patterns is the more specific. */
public final class Specificity {
    private static final String ROOT = "/conformance/matching/specific/";
    private static final Citation LOOK_UP = observed("servlet.handler.AbstractHandlerMethodMapping");
    private static final String PATH_FIRST =
            "The template is picked first, and no other is tried if its methods do not fit";

    private Specificity() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("matching/literal-first", "A literal path beats every pattern, even one with more conditions")
                        .source(LOOK_UP)
                        .send("bare", get(ROOT + "abc/def"))
                        .send("with-parameter", get(ROOT + "abc/def?abc=123"))
                        .send("post", post(ROOT + "abc/def?abc=123"))
                        .expect(handledBy("abc-literal"))
                        .source(COMPARISON, rest("3.7.2"), COMMON)
                        .needs(Feature.PATH_ROUTES)
                        .send("plain", get("/conformance/not-found/own/entity"))
                        .expect(handledBy(404, "own-entity"))
                        .send("pattern-alone", get("/conformance/not-found/own/other"))
                        .expect(handledBy("own-other")),
                must(
                                "matching/literal-before-head",
                                "Once a literal mapping matches, no pattern is considered, even one with an explicit HEAD")
                        .source(LOOK_UP, rest("3.7.2"))
                        .send("literal", head(ROOT + "head/literal"))
                        .expect(handledBy("head-literal"))
                        .send("other", head(ROOT + "head/other"))
                        .expect(handledBy("head-pattern")),
                must(
                                "matching/falls-back-to-patterns",
                                "Patterns are considered again if the literal mapping fails one of its conditions")
                        .source(LOOK_UP)
                        .send("matches", get(ROOT + "first/literal"))
                        .expect(handledBy("first-literal"))
                        .send("params", get(ROOT + "first/literal?skip"))
                        .send("method", post(ROOT + "first/literal"))
                        .expect(handledBy("first-pattern"))
                        .send("consumes", post(ROOT + "typed/literal").body("text/plain", "x"))
                        .expect(handledBy("typed-pattern"))
                        .but(rest("3.7.2"), PATH_FIRST, refused(415))
                        .send(
                                "produces",
                                post(ROOT + "typed/literal")
                                        .body("application/json", "{}")
                                        .accept("text/plain"))
                        .expect(handledBy("typed-pattern"))
                        .but(rest("3.7.2"), PATH_FIRST, refused(406)),
                must(
                                "matching/falls-back-to-wider-pattern",
                                "A wider pattern wins if the more specific one fails one of its conditions")
                        .source(LOOK_UP)
                        .send("get", get(ROOT + "abc/123?abc=123"))
                        .send("post", post(ROOT + "abc/123?abc=123"))
                        .expect(handledBy("abc-variable"))
                        .send("no-parameter", get(ROOT + "abc/123"))
                        .send("other-value", get(ROOT + "abc/123?abc=4"))
                        .expect(handledBy("abc-star")),
                must("matching/variable-beats-star", "A variable is more specific than *")
                        .source(COMPARISON)
                        .send(get(ROOT + "a/1"))
                        .expect(handledBy("a-variable")),
                must("matching/fewer-variables", "The pattern with fewer variables is more specific")
                        .source(COMPARISON, rest("3.7.2"), COMMON)
                        .send("both-match", get(ROOT + "b/1/end"))
                        .expect(handledBy("b-one-variable"))
                        .send("one-matches", get(ROOT + "b/1/2"))
                        .expect(handledBy("b-two-variables")),
                must("matching/fewer-stars", "The pattern with fewer wildcards is more specific")
                        .source(COMPARISON)
                        .send("both-match", get(ROOT + "g/1/end"))
                        .expect(handledBy("g-one-star"))
                        .send("one-matches", get(ROOT + "g/1/2"))
                        .expect(handledBy("g-two-stars")),
                must(
                                "matching/star-outweighs-variables",
                                "A pattern with two variables is more specific than a pattern with one wildcard")
                        .source(observed("util.pattern.PathPattern"))
                        .send(get(ROOT + "w/x/1"))
                        .expect(when(Trait.ANT_PATTERNS, handledBy("w-star"), handledBy("w-variables"))),
                must("matching/catch-all-last", "A pattern that ends in ** or {*name} comes after all others")
                        .source(api("util.pattern.PathPattern#SPECIFICITY_COMPARATOR"))
                        .send("star", get(ROOT + "c/1"))
                        .expect(handledBy("c-star"))
                        .send("three-variables", get(ROOT + "d/1/2/3"))
                        .expect(handledBy("d-variables"))
                        .send("capture-rest", get(ROOT + "h/1"))
                        .expect(handledBy("h-variable"))
                        .send("alone", get(ROOT + "d/1/2"))
                        .expect(handledBy("d-double-star")),
                must("matching/longer-catch-all", "Of two catch-all patterns the longer wins")
                        .source(api("util.pattern.PathPattern#SPECIFICITY_COMPARATOR"))
                        .send("both-match", get(ROOT + "e/inner/x"))
                        .expect(handledBy("e-long"))
                        .send("one-matches", get(ROOT + "e/other/x"))
                        .expect(handledBy("e-short")),
                must(
                                "matching/longer-pattern",
                                "Of two patterns with the same score the longer wins, whatever its variables are called")
                        .source(COMPARISON, rest("3.7.2"))
                        .send("segments", get(ROOT + "f/ab/longer"))
                        .expect(handledBy("f-long"))
                        .send("suffix", get(ROOT + "i/a.txt"))
                        .expect(handledBy("i-suffix")),
                must(
                                "matching/best-of-own-patterns",
                                "A mapping with several patterns competes with the best one that matches")
                        .source(api("servlet.mvc.condition.PathPatternsRequestCondition#compareTo"))
                        .send("wins", get(ROOT + "j/1/end"))
                        .expect(handledBy("j-several"))
                        .send("loses", get(ROOT + "j/1/2"))
                        .expect(handledBy("j-variables")),
                must("matching/tie-is-error", "Two mappings that match equally well give 500, and neither runs")
                        .source(LOOK_UP)
                        .send("tie", get(ROOT + "tie/x/x"))
                        .expect(refused(500))
                        .send("left", get(ROOT + "tie/y/x"))
                        .expect(handledBy("tie-left"))
                        .send("right", get(ROOT + "tie/x/y"))
                        .expect(handledBy("tie-right")),
                must("matching/tie-below-winner", "A tie between mappings that lose to a third is no error")
                        .source(LOOK_UP)
                        .given("matching/tie-is-error")
                        .send(get(ROOT + "tie/x/x?settle"))
                        .expect(handledBy("tie-settled")),
                must(
                                "matching/more-matching-patterns",
                                "If two mappings have equally good patterns, the mapping that has a further matching pattern wins")
                        .source(api("servlet.mvc.condition.PathPatternsRequestCondition#compareTo"))
                        .send(get(ROOT + "j/k/a/b"))
                        .expect(handledBy("k-twice")),
                must(
                                "matching/variables-before-length",
                                "The number of variables is compared before the length of the pattern")
                        .source(COMPARISON)
                        .send(get(ROOT + "l/a/b/longer"))
                        .expect(handledBy("l-short"))
                        .but(
                                rest("3.7.2"),
                                "The template with more literal characters wins, however many variables it has",
                                handledBy("l-long")));
    }
}
