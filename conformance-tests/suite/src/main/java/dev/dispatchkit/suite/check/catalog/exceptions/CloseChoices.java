package dev.dispatchkit.suite.check.catalog.exceptions;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.mediaType;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.shows;
import static dev.dispatchkit.suite.check.rule.Check.all;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.ADVICE;
import static dev.dispatchkit.suite.check.rule.Spring.EXCEPTION_MAPPING;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.check.rule.Traces.events;
import static dev.dispatchkit.suite.core.http.Request.get;

import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Spring;
import dev.dispatchkit.suite.core.http.Request;
import java.util.List;

/** The choice among many handlers, by type and by what they produce. */
public final class CloseChoices {

    private static final String LOCAL = "/conformance/exceptions/negotiated/local";
    private static final String ADVISED = "/conformance/exceptions/negotiated/advised";
    private static final String JSON = "application/json";
    private static final String CSV = "text/csv";

    private CloseChoices() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                ladder(),
                must(
                                "exceptions/handler-by-accept",
                                "Of several handlers for one exception, the one that produces the accepted media type wins")
                        .source(reference(
                                "Media Type Mapping",
                                "webmvc/mvc-controller/ann-exceptionhandler#mvc-ann-exceptionhandler-media"))
                        .send("json", get(LOCAL).accept(JSON))
                        .expect(answered("error-json", JSON))
                        .send("csv", get(LOCAL).accept(CSV))
                        .send("second-choice", get(LOCAL).accept("text/csv;q=0.9, application/json;q=0.5"))
                        .expect(answered("error-csv", CSV))
                        .send("calendar", get(LOCAL).accept("text/calendar"))
                        .expect(answered("error-calendar", "text/calendar"))
                        .send("image", get(LOCAL).accept("image/svg+xml"))
                        .send("range", get(LOCAL).accept("image/*"))
                        .expect(answered("error-image", "image/svg+xml"))
                        .send("application-range", get(LOCAL).accept("application/*"))
                        .expect(answered("error-json", JSON)),
                must(
                                "exceptions/handler-for-any-type",
                                "An exception handler without produces is used if no other one fits, or if the client accepts any type")
                        .source(observed("method.annotation.ExceptionHandlerMethodResolver", Spring.Seen.SINCE_6))
                        .send("other", get(LOCAL).accept("text/plain"))
                        .send("anything", get(LOCAL).accept("*/*"))
                        .send("no-accept", get(LOCAL))
                        .expect(handledBy(409, "error-any")),
                must(
                                "exceptions/advice-by-accept",
                                "An advice is skipped if none of its exception handlers produces an accepted media type")
                        .source(observed(
                                "servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver", Spring.Seen.SINCE_6))
                        .send("json", get(ADVISED).accept(JSON))
                        .expect(answered("advice-json", JSON))
                        .send("range", get(ADVISED).accept("text/*"))
                        .send("second-choice", get(ADVISED).accept("image/png, text/csv;q=0.5"))
                        .expect(answered("advice-csv", CSV))
                        .send("none", get(ADVISED).accept("image/png"))
                        .expect(refused(500)),
                must(
                                "exceptions/advice-for-static-file",
                                "A global advice also applies to a request for a static file, and a scoped advice does not")
                        .source(ADVICE)
                        .needs(Feature.RESOURCE_ADVICE)
                        .send("unscoped", beforeFile("global"))
                        .expect(handledBy(409, "unscoped-advice"), events("pre:A pre:B", "pre"))
                        .send("scoped", beforeFile("contested"))
                        .expect(refused(500), events("pre:A pre:B", "pre")));
    }

    private static RuleBuilder ladder() {
        RuleBuilder rule = must(
                        "exceptions/closest-of-many",
                        "Among exception handlers for six levels of a class hierarchy, the closest type wins")
                .source(EXCEPTION_MAPPING, COMMON);
        for (int rung = 1; rung <= 6; rung++) {
            rule.send("rung-" + rung, get("/conformance/exceptions/ladder/" + rung))
                    .expect(handledBy(409, "ladder"), shows("rung", "" + rung));
        }
        return rule;
    }

    private static Check answered(String handler, String type) {
        return all(handledBy(409, handler), mediaType(type));
    }

    private static Request beforeFile(String fault) {
        return get("/conformance/interceptors/files/alphabet.txt")
                .header("X-Throw-At", "pre:B")
                .header("X-Throw", fault);
    }
}
