package dev.dispatchkit.suite.check.catalog.mappings;

import static dev.dispatchkit.suite.check.rule.Answers.body;
import static dev.dispatchkit.suite.check.rule.Answers.bodyWithout;
import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.hasBody;
import static dev.dispatchkit.suite.check.rule.Answers.mediaType;
import static dev.dispatchkit.suite.check.rule.Answers.noBody;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Answers.statusBelow;
import static dev.dispatchkit.suite.check.rule.Bodies.lines;
import static dev.dispatchkit.suite.check.rule.Check.all;
import static dev.dispatchkit.suite.check.rule.Feature.EXTRAS;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.head;
import static dev.dispatchkit.suite.core.http.Request.post;
import static dev.dispatchkit.suite.core.http.Request.request;

import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** What only routes that are functions have. The rest of their rules are the others', in another spelling. */
public final class Functions {
    private static final String ROOT = EXTRAS + "mappings/functions/";
    private static final String PICK = ROOT + "pick/7";

    private Functions() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "mappings/function-predicates",
                                "The first router function whose predicates match gets the request, with its path variables")
                        .source(reference("Predicates", "webmvc-functional#webmvc-fn-predicates"))
                        .needs(Feature.FUNCTIONAL_ROUTES)
                        .send("all-hold", get(PICK + "?mode=fast").accept("text/*"))
                        .expect(by("by-param"))
                        .send("first-of-two", post(PICK).body("application/json;charset=UTF-8", "{}"))
                        .send("second-of-two", post(PICK).header("X-A", "1"))
                        .expect(by("by-type"))
                        .send("nested", get(PICK + "?mode=fast").accept("application/json, image/png;q=0.5"))
                        .expect(by("by-accept"))
                        .send("none-holds", post(PICK).body("text/csv", "x"))
                        .expect(by("by-rest"))
                        .send("negated", request("DELETE", PICK))
                        .expect(refused(404))
                        .send("long-accept", get(PICK).accept("image/png, ".repeat(50) + "text/csv"))
                        .expect(statusBelow(500))
                        .tolerate(Deviation.FUNCTION_FAILS_ON_JUNK_TYPE, refused(500)),
                must(
                                "mappings/nested-functions",
                                "A nested router function gets the variables of both patterns, and the joined pattern")
                        .source(reference("Nested Routes", "webmvc-functional#nested-routes"))
                        .send("below", get(EXTRAS + "mappings/nested/a%20b/items/7"))
                        .expect(lines("variables={item=7, shop=a b}", "pattern=/mappings/nested/{shop}/items/{item}"))
                        .send("prefix-alone", get(EXTRAS + "mappings/nested/tea"))
                        .expect(lines("variables={shop=tea}"))
                        .send("other", get(EXTRAS + "mappings/nested/tea/other"))
                        .expect(refused(404)),
                must(
                                "mappings/function-filters",
                                "A router function's filter can change the request, and can handle an exception")
                        .source(reference(
                                "Filtering Handler Functions", "webmvc-functional#webmvc-fn-handler-filter-function"))
                        .needs(Feature.FUNCTIONAL_ROUTES)
                        .send("before", get(ROOT + "filtered/7"))
                        .expect(by("filtered"), lines("before=set"))
                        .send("on-error", get(ROOT + "filtered/throw"))
                        .expect(handledBy(409, "on-error")),
                must(
                                "mappings/function-files",
                                "A router function for static resources serves the files of its folder, and nothing outside it")
                        .source(reference("Serving Resources", "webmvc-functional#webmvc-fn-serving-resources"))
                        .needs(Feature.FUNCTIONAL_ROUTES)
                        .send("file", get(ROOT + "files/nested/inner.txt"))
                        .expect(body("nested\n"), mediaType("text/plain"))
                        .send("encoded", get(ROOT + "files/two%20words.txt"))
                        .send("plus", get(ROOT + "files/a+b.txt"))
                        .expect(hasBody())
                        .send("head", head(ROOT + "files/alphabet.txt"))
                        .expect(noBody(), mediaType("text/plain"))
                        .send("range", get(ROOT + "files/alphabet.txt").header("Range", "bytes=10-12"))
                        .expect(status(206), body("abc"))
                        .send("twice-encoded", get(ROOT + "files/%252e%252e/private.txt"))
                        .send("missing", get(ROOT + "files/missing.txt"))
                        .expect(status(400, 404), bodyWithout("outside the folder")));
    }

    private static Check by(String handler) {
        return all(handledBy(handler), lines("variables={id=7}"));
    }
}
