package dev.dispatchkit.suite.check.catalog.matching;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Citation.servlet;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;
import static dev.dispatchkit.suite.core.http.Request.put;

import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** Conditions on parameters and headers. */
public final class RequestConditions {
    private static final String ROOT = "/conformance/matching/conditions/";
    private static final String COMBINED = "/conformance/matching/combined/";
    private static final String JSON = "application/json";
    private static final Citation MISMATCH = observed("servlet.mvc.method.RequestMappingInfoHandlerMapping");

    private RequestConditions() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "matching/params-pick-handler",
                                "Of two handlers on one path, the one whose params condition is met wins")
                        .source(api("bind.annotation.RequestMapping#params"))
                        .send("left", get(ROOT + "either?left=1"))
                        .expect(handledBy("either-left"))
                        .send("right", get(ROOT + "either?right=1"))
                        .send("no-value", get(ROOT + "either?right"))
                        .send("empty-value", get(ROOT + "either?right="))
                        .expect(handledBy("either-right"))
                        .source(observed("servlet.handler.AbstractHandlerMethodMapping"))
                        .send("both", get(ROOT + "either?left&right"))
                        .expect(refused(500)),
                must("matching/more-params", "The mapping with more params conditions wins")
                        .source(api("servlet.mvc.condition.ParamsRequestCondition#compareTo"))
                        .send("none", get(ROOT + "params"))
                        .send("half", get(ROOT + "params?q"))
                        .expect(handledBy("params-none"))
                        .send("one", get(ROOT + "params?p=2"))
                        .expect(handledBy("params-name"))
                        .send("two", get(ROOT + "params?p=1&q"))
                        .expect(handledBy("params-two")),
                must("matching/param-value-beats-name", "A condition on a parameter's value beats one on its name")
                        .source(api("servlet.mvc.condition.ParamsRequestCondition#compareTo"))
                        .send(get(ROOT + "params?p=1"))
                        .expect(handledBy("params-value")),
                must("matching/param-name-case", "Parameter names are matched in their exact case")
                        .source(observed("servlet.mvc.condition.ParamsRequestCondition"))
                        .given("matching/param-value-beats-name")
                        .send(get(ROOT + "params?P=1"))
                        .expect(handledBy("params-none")),
                must("matching/param-absent", "!name matches only without the parameter")
                        .source(api("bind.annotation.RequestMapping#params"))
                        .send("absent", get(ROOT + "absent?q"))
                        .expect(handledBy("absent-yes"))
                        .send("present", get(ROOT + "absent?p"))
                        .expect(handledBy("absent-no")),
                must("matching/param-other-value", "name!=value matches another value, and no value at all")
                        .source(api("bind.annotation.RequestMapping#params"))
                        .send("other", get(ROOT + "other?p=2"))
                        .send("absent", get(ROOT + "other"))
                        .expect(handledBy("other-value"))
                        .send("same", get(ROOT + "other?p=1"))
                        .expect(handledBy("other-one")),
                must("matching/form-params", "The fields of a posted form count as parameters")
                        .source(servlet("3.1", "HTTP Protocol Parameters"))
                        .send("save", post(ROOT + "form").body("application/x-www-form-urlencoded", "action=save"))
                        .expect(handledBy("form-save"))
                        .send(
                                "delete",
                                post(ROOT + "form").body("application/x-www-form-urlencoded", "x=1&action=delete"))
                        .expect(handledBy("form-delete")),
                must("matching/more-headers", "The mapping with more headers conditions wins")
                        .source(api("servlet.mvc.condition.HeadersRequestCondition#compareTo"))
                        .send("none", get(ROOT + "headers"))
                        .send("half", get(ROOT + "headers").header("X-B", "1"))
                        .expect(handledBy("headers-none"))
                        .send("one", get(ROOT + "headers").header("X-A", "two"))
                        .expect(handledBy("headers-name"))
                        .send("two", get(ROOT + "headers").header("X-A", "one").header("X-B", "1"))
                        .expect(handledBy("headers-two")),
                must("matching/header-value-beats-name", "A condition on a header's value beats one on its name")
                        .source(api("servlet.mvc.condition.HeadersRequestCondition#compareTo"))
                        .send(get(ROOT + "headers").header("X-A", "one"))
                        .expect(handledBy("headers-value")),
                must(
                                "matching/header-case",
                                "The name of a header is matched in any case, and its value only in the exact case")
                        .source(observed("servlet.mvc.condition.HeadersRequestCondition"))
                        .send("name", get(ROOT + "headers").header("x-a", "one"))
                        .expect(handledBy("headers-value"))
                        .send("value", get(ROOT + "headers").header("X-A", "ONE"))
                        .expect(handledBy("headers-name")),
                must("matching/header-absent", "!name matches only without the header")
                        .source(api("bind.annotation.RequestMapping#headers"))
                        .send("absent", get(ROOT + "no-header"))
                        .expect(handledBy("no-header-yes"))
                        .send("present", get(ROOT + "no-header").header("X-A", "1"))
                        .expect(handledBy("no-header-no")),
                must(
                                "matching/header-other-value",
                                "name!=value matches any other value of the header, and also a missing header")
                        .source(api("bind.annotation.RequestMapping#headers"))
                        .send("other", get(ROOT + "other-header").header("X-A", "two"))
                        .send("absent", get(ROOT + "other-header"))
                        .expect(handledBy("other-header-value"))
                        .send("same", get(ROOT + "other-header").header("X-A", "one"))
                        .expect(handledBy("other-header-one")),
                must(
                                "matching/class-conditions-add",
                                "A method's params conditions are added to those of its class, and it inherits the class's paths and consumes")
                        .source(api("bind.annotation.RequestMapping#params"))
                        .send("all", post(COMBINED + "inherits?outer&inner").body(JSON, "{}"))
                        .send(
                                "second-path",
                                post("/conformance/matching/joined/inherits?outer&inner")
                                        .body(JSON, "{}"))
                        .expect(handledBy("inherits"))
                        .source(MISMATCH)
                        .send("no-outer", post(COMBINED + "inherits?inner").body(JSON, "{}"))
                        .send("no-inner", post(COMBINED + "inherits?outer").body(JSON, "{}"))
                        .expect(refused(400))
                        .send(
                                "other-type",
                                post(COMBINED + "inherits?outer&inner").body("text/plain", "x"))
                        .expect(refused(415)),
                must(
                                "matching/method-consumes-replaces",
                                "A consumes condition on a method replaces the one on its class")
                        .source(api("bind.annotation.RequestMapping#consumes"))
                        .send("own", post(COMBINED + "replaces?outer").body("text/plain", "x"))
                        .expect(handledBy("replaces"))
                        .send("of-class", post(COMBINED + "replaces?outer").body(JSON, "{}"))
                        .expect(refused(415)),
                must("matching/class-methods-add", "A method's HTTP methods are added to those of its class")
                        .source(observed("servlet.mvc.condition.RequestMethodsRequestCondition"))
                        .send(
                                "own",
                                post(COMBINED + "starred/both")
                                        .header("X-A", "1")
                                        .header("X-B", "1"))
                        .send(
                                "of-class",
                                put(COMBINED + "starred/both")
                                        .header("X-A", "1")
                                        .header("X-B", "1"))
                        .expect(handledBy("both"))
                        .send("inherited", put(COMBINED + "starred/bare").header("X-A", "1"))
                        .expect(handledBy("bare"))
                        .send("other", post(COMBINED + "starred/bare").header("X-A", "1"))
                        .expect(refused(405)),
                must("matching/class-headers-add", "A request needs the headers of both the class and the method")
                        .source(MISMATCH)
                        .given("matching/class-methods-add")
                        .send("lacks-outer", post(COMBINED + "starred/both").header("X-B", "1"))
                        .send("lacks-inner", post(COMBINED + "starred/both").header("X-A", "1"))
                        .send("lacks-inherited", put(COMBINED + "starred/bare"))
                        .expect(refused(404)));
    }
}
