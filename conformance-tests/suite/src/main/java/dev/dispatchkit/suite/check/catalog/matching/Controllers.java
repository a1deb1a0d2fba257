package dev.dispatchkit.suite.check.catalog.matching;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.rest;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.COMPARISON;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;

import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** Paths that overlap, and are declared in different controllers. */
public final class Controllers {
    private static final String ROOT = "/conformance/matching/across/";

    private Controllers() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("matching/literal-across-controllers", "A literal path beats a pattern of another controller")
                        .source(COMPARISON, rest("3.7.2"), COMMON)
                        .send("literal", get(ROOT + "special"))
                        .expect(handledBy("across-literal"))
                        .send("other", get(ROOT + "7"))
                        .expect(handledBy("across-item")),
                must(
                                "matching/overlap-across-controllers",
                                "A controller with a more specific path takes only the requests that it has a route for")
                        .source(COMPARISON)
                        .send("below-literal", get(ROOT + "special/parts"))
                        .expect(handledBy("across-parts"))
                        .but(
                                rest("3.7.2"),
                                "The class is picked first, and no other is tried if it has no method for the rest",
                                refused(404))
                        .source(COMPARISON, rest("3.7.2"), COMMON)
                        .send("elsewhere", get(ROOT + "7/parts"))
                        .expect(handledBy("across-parts")),
                must(
                                "matching/methods-across-controllers",
                                "Two controllers may share a path, each with methods of its own")
                        .source(COMPARISON, rest("3.7.2"), COMMON)
                        .send(post(ROOT + "7"))
                        .expect(handledBy("across-change")));
    }
}
