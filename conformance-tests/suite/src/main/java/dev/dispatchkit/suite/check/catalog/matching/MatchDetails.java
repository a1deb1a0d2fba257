package dev.dispatchkit.suite.check.catalog.matching;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.shows;
import static dev.dispatchkit.suite.check.rule.Check.either;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.core.http.Request.get;

import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** What a handler is told of the match that chose it. */
public final class MatchDetails {

    private static final String ROOT = "/conformance/matching/details/";

    private MatchDetails() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "matching/told-best-pattern",
                                "The request attributes hold the handler method, its best matching pattern and the matched path")
                        .source(api("servlet.HandlerMapping"))
                        .send("variable", get(ROOT + "told/7"))
                        .expect(
                                shows("method", "told"),
                                shows("pattern", ROOT + "told/{id}"),
                                shows("path", ROOT + "told/7"))
                        .send("catch-all", get(ROOT + "told/7/8"))
                        .expect(shows("pattern", ROOT + "told/**"), shows("path", ROOT + "told/7/8")),
                must(
                                "matching/path-within-pattern",
                                "The request attributes hold the part of the path from the pattern's first wildcard on")
                        .source(api("util.pattern.PathPattern#extractPathWithinPattern"))
                        .send("one", get(ROOT + "within/a"))
                        .expect(shows("within", "a"))
                        .send("several", get(ROOT + "within/a/b/c"))
                        .expect(shows("within", "a/b/c"))
                        .send("none", get(ROOT + "within"))
                        .expect(shows("within", ""))
                        .send("star", get(ROOT + "pages/a/xy"))
                        .expect(shows("within", "a/xy"))
                        .send("encoded-literal", get(ROOT + "l%69teral"))
                        .expect(handledBy("within")),
                must(
                                "matching/path-within-pattern-tidied",
                                "The path within a pattern has no leading, trailing or doubled slashes")
                        .source(api("util.pattern.PathPattern#extractPathWithinPattern"))
                        .send("trailing", get(ROOT + "within/a/b/"))
                        .expect(shows("within", "a/b"))
                        .send("only-slash", get(ROOT + "within/"))
                        .expect(shows("within", ""))
                        .send("leading", get(ROOT + "within//a/b"))
                        .send("doubled", get(ROOT + "within/a//b"))
                        .send("everywhere", get(ROOT + "within//a///b//"))
                        .expect(either(shows("within", "a/b"), refused(400))));
    }
}
