package dev.dispatchkit.suite.check.catalog.problems;

import static dev.dispatchkit.suite.check.rule.Answers.allows;
import static dev.dispatchkit.suite.check.rule.Answers.header;
import static dev.dispatchkit.suite.check.rule.Answers.mediaType;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Bodies.member;
import static dev.dispatchkit.suite.check.rule.Check.all;
import static dev.dispatchkit.suite.check.rule.Check.either;
import static dev.dispatchkit.suite.check.rule.Feature.EXTRAS;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.boot;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;

import dev.dispatchkit.suite.check.catalog.exceptions.StandardStatuses;
import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** Problem details that a handler returns or throws, and those that Spring's advice makes. */
public final class Problems {
    private static final String ROOT = EXTRAS + "problems/";
    private static final String TYPE = "application/problem+json";
    private static final Citation RENDER =
            reference("Error Responses: Render", "webmvc/mvc-ann-rest-exceptions#mvc-ann-rest-exceptions-render");

    private Problems() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "problems/returned",
                                "A returned ProblemDetail sets the status, and its extra properties are written at the top level")
                        .source(RENDER)
                        .send(Input.each(List.of("returned", "entity", "later"), route -> get(ROOT + route)))
                        .expect(problem(409), member("/title", "Conflict"), member("/detail", "café")),
                must(
                                "problems/type",
                                "A ProblemDetail is sent as application/problem+json if the client accepts JSON, or accepts no type that could be written")
                        .source(RENDER)
                        .send("problem", get(ROOT + "returned").accept(TYPE))
                        .send("json", get(ROOT + "returned").accept("application/json, " + TYPE))
                        .send("image", get(ROOT + "thrown").accept("image/png"))
                        .expect(
                                status(409),
                                either(mediaType(TYPE), mediaType("application/json")),
                                member("/detail", "café")),
                must("problems/thrown", "An exception that is an ErrorResponse gives its status, headers and body")
                        .source(RENDER)
                        .send("with-headers", get(ROOT + "thrown"))
                        .expect(problem(409), header("Retry-After", "5"), member("/detail", "café"))
                        .send("with-reason", get(ROOT + "status"))
                        .expect(problem(409), member("/detail", "café")),
                StandardStatuses.add(
                        must(
                                        "problems/standard",
                                        "ResponseEntityExceptionHandler turns each of Spring's exceptions into problem details with the same status")
                                .source(api("servlet.mvc.method.annotation.ResponseEntityExceptionHandler")),
                        ROOT + "standard/",
                        Problems::problem),
                must(
                                "problems/setting",
                                "With Boot's setting for problem details, every rejected request gets problem details")
                        .source(boot("Error Handling", "reference/web/servlet#web.servlet.spring-mvc.error-handling"))
                        .needs(Feature.PROBLEM_DETAILS)
                        .send("405", post("/conformance/not-found/get-only"))
                        .expect(problem(405), allows("GET"))
                        .send("415", post("/conformance/not-found/split").body("text/csv", "x"))
                        .expect(problem(415))
                        .send("400", get("/conformance/binding/number?value=x"))
                        .expect(problem(400)));
    }

    private static Check problem(int status) {
        return all(status(status), mediaType(TYPE), member("/status", String.valueOf(status)));
    }
}
