package dev.dispatchkit.suite.check.catalog.matching;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.head;
import static dev.dispatchkit.suite.core.http.Request.post;

import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** Each step of the ranking outranks the next. A second case shows that the loser can answer. */
public final class Ranking {
    private static final String ROOT = "/conformance/matching/rank/";
    private static final String ANNEX = "/conformance/annex/";
    private static final Citation RANKING = observed("servlet.mvc.method.RequestMappingInfo");

    private Ranking() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("matching/head-outranks-pattern", "For HEAD, an explicit HEAD mapping beats a better pattern")
                        .source(RANKING)
                        .send("both", head(ROOT + "head-pattern/1"))
                        .expect(handledBy("by-head"))
                        .send("loser-alone", get(ROOT + "head-pattern/1"))
                        .expect(handledBy("not-by-pattern")),
                must("matching/pattern-outranks-params", "A better pattern beats a params condition")
                        .source(RANKING)
                        .send(get(ROOT + "pattern-params/1?p"))
                        .expect(handledBy("by-pattern")),
                must("matching/params-outrank-headers", "A params condition beats two headers conditions")
                        .source(RANKING)
                        .send(
                                "both",
                                get(ROOT + "params-headers?p")
                                        .header("X-A", "1")
                                        .header("X-B", "1"))
                        .expect(handledBy("by-params"))
                        .send(
                                "loser-alone",
                                get(ROOT + "params-headers").header("X-A", "1").header("X-B", "1"))
                        .expect(handledBy("not-by-headers")),
                must("matching/headers-outrank-consumes", "A headers condition beats a consumes condition")
                        .source(RANKING)
                        .send(
                                "both",
                                post(ROOT + "headers-consumes")
                                        .header("X-A", "1")
                                        .body("text/plain", "x"))
                        .expect(handledBy("by-headers"))
                        .send("loser-alone", post(ROOT + "headers-consumes").body("text/plain", "x"))
                        .expect(handledBy("not-by-consumes")),
                must("matching/consumes-outranks-produces", "A consumes condition beats a produces condition")
                        .source(RANKING)
                        .send(
                                "both",
                                post(ROOT + "consumes-produces")
                                        .accept("application/json")
                                        .body("text/plain", "x"))
                        .expect(handledBy("by-consumes"))
                        .send(
                                "narrower-first",
                                post(ROOT + "narrower-first")
                                        .accept("application/json")
                                        .body("text/plain", "x"))
                        .send(
                                "narrower-last",
                                post(ROOT + "narrower-last")
                                        .accept("application/json")
                                        .body("text/plain", "x"))
                        .expect(handledBy("by-narrower"))
                        .send(
                                "loser-alone",
                                post(ROOT + "consumes-produces")
                                        .accept("application/json")
                                        .body("text/csv", "x"))
                        .expect(handledBy("not-by-produces")),
                must(
                                "matching/produces-outranks-method",
                                "A produces condition that names the accepted type beats a method condition")
                        .source(RANKING)
                        .send("both", get(ROOT + "produces-method").accept("application/json"))
                        .expect(handledBy("by-produces"))
                        .send("loser-alone", get(ROOT + "produces-method").accept("text/plain"))
                        .expect(handledBy("not-by-method")),
                must("matching/method-beats-none", "A mapping that names the method beats one for any method")
                        .source(api("servlet.mvc.condition.RequestMethodsRequestCondition#compareTo"))
                        .send("both", get(ROOT + "method"))
                        .expect(handledBy("by-method"))
                        .send("loser-alone", post(ROOT + "method"))
                        .expect(handledBy("any-method")),
                must("matching/method-outranks-custom", "A method condition beats a custom condition")
                        .source(RANKING)
                        .send("both", get(ANNEX + "method-custom").header("X-Tier", "1"))
                        .expect(handledBy("by-method"))
                        .send("loser-alone", post(ANNEX + "method-custom").header("X-Tier", "1"))
                        .expect(handledBy("not-by-custom")),
                must(
                                "matching/custom-condition",
                                "A custom condition narrows the match, and decides between mappings that would otherwise tie")
                        .source(api("servlet.mvc.condition.RequestCondition"))
                        .send("both", get(ANNEX + "tier").header("X-Tier", "2"))
                        .expect(handledBy("tier-two"))
                        .send("one", get(ANNEX + "tier").header("X-Tier", "1"))
                        .expect(handledBy("tier-one"))
                        .send("neither", get(ANNEX + "tier").header("X-Tier", "0"))
                        .expect(status(404)),
                must("matching/custom-beats-none", "A custom condition that is met beats having none")
                        .source(observed("servlet.mvc.condition.RequestConditionHolder"))
                        .send("met", get(ANNEX + "tier-or-none").header("X-Tier", "1"))
                        .expect(handledBy("with-tier"))
                        .send("not-met", get(ANNEX + "tier-or-none"))
                        .expect(handledBy("without-tier")));
    }
}
