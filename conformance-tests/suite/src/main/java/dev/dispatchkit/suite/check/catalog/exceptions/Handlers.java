package dev.dispatchkit.suite.check.catalog.exceptions;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.json;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.shows;
import static dev.dispatchkit.suite.check.rule.Answers.showsNo;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.rest;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.ADVICE;
import static dev.dispatchkit.suite.check.rule.Spring.EXCEPTION_MAPPING;
import static dev.dispatchkit.suite.check.rule.Spring.HANDLER_RESULTS;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.core.http.Request.get;

import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Spring;
import java.util.List;

/** Which {@code @ExceptionHandler} is chosen, and what it can answer. */
public final class Handlers {
    static final String ROOT = "/conformance/exceptions/";
    static final String LOCAL = ROOT + "local/throw/";
    static final String BARE = ROOT + "bare/throw/";
    private static final Citation ADVICE_ORDER = api("bind.annotation.ControllerAdvice");
    private static final String NO_CAUSES = "A mapper is chosen by the thrown type, and not by its cause";

    private Handlers() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "exceptions/controller-handler",
                                "A controller's exception handler handles its exception, and receives it as an argument")
                        .source(EXCEPTION_MAPPING, COMMON)
                        .send("unchecked", get(LOCAL + "parent"))
                        .expect(by("local-parent"), shows("exception", "Parent"))
                        .send("checked", get(ROOT + "local/checked"))
                        .expect(by("local-checked"), shows("exception", "Checked")),
                must("exceptions/subtype", "An exception handler also handles the subtypes of its exception")
                        .source(EXCEPTION_MAPPING)
                        .send(get(LOCAL + "sibling"))
                        .expect(by("local-parent"), shows("exception", "Sibling")),
                must("exceptions/closest-type", "Within a class, the exception handler for the closest type wins")
                        .source(EXCEPTION_MAPPING, COMMON)
                        .send("exact", get(LOCAL + "child"))
                        .source(EXCEPTION_MAPPING)
                        .send("nearer-ancestor", get(LOCAL + "grandchild"))
                        .expect(by("local-child"))
                        .source(EXCEPTION_MAPPING, rest("4.4"), COMMON)
                        .send("in-advice", get(BARE + "grandchild"))
                        .expect(by("first-grandchild"))
                        .send("never-a-subtype", get(BARE + "child"))
                        .expect(by("first-parent")),
                must("exceptions/several-types", "An exception handler that lists several types handles each of them")
                        .source(EXCEPTION_MAPPING, COMMON)
                        .send(Input.each(List.of("left", "right"), fault -> get(LOCAL + fault)))
                        .expect(by("local-either")),
                must("exceptions/inherited-handler", "A controller inherits the exception handlers of its superclass")
                        .source(ADVICE)
                        .send(get(ROOT + "heir/throw/contested"))
                        .expect(by("inherited-contested")),
                must(
                                "exceptions/handler-is-local",
                                "A controller's exception handler does not apply to other controllers")
                        .source(ADVICE, COMMON)
                        .given("exceptions/several-types/left")
                        .send(get(BARE + "left"))
                        .expect(refused(500)),
                must("exceptions/advice-across-controllers", "One advice serves every controller")
                        .source(ADVICE, rest("4.4"), COMMON)
                        .needs(Feature.ADVICE)
                        .send(get("/conformance/matching/across/special/throw/late"))
                        .expect(by("second-advice"), shows("exception", "Late")),
                must("exceptions/advice-despite-preconditions", "An advice's error is not turned into a 304 or a 412")
                        .source(rfc9110("13.2.1"))
                        .send("if-none-match", get(BARE + "late").header("If-None-Match", "*"))
                        .send("if-match", get(BARE + "late").header("If-Match", "\"other\""))
                        .expect(by("second-advice")),
                must(
                                "exceptions/controller-before-advice",
                                "A controller's own exception handlers are tried before any advice")
                        .source(ADVICE, COMMON)
                        .given("exceptions/closest-type/in-advice")
                        .needs(Feature.ADVICE)
                        .send(get(LOCAL + "contested"))
                        .expect(by("local-contested")),
                must(
                                "exceptions/controller-supertype-before-advice",
                                "A controller's exception handler for a supertype beats an advice's handler for the exact type")
                        .source(ADVICE)
                        .given("exceptions/closest-type/in-advice")
                        .needs(Feature.ADVICE)
                        .send(get(LOCAL + "grandchild"))
                        .expect(by("local-child")),
                must(
                                "exceptions/falls-back-to-advice",
                                "An advice handles the exception if the controller has no handler for it")
                        .source(ADVICE, rest("4.4"), COMMON)
                        .needs(Feature.ADVICE)
                        .send("other-handlers", get(LOCAL + "late"))
                        .send("no-handlers", get(BARE + "late"))
                        .expect(by("second-advice"), shows("exception", "Late")),
                must(
                                "exceptions/advice-order",
                                "Advice classes are tried in order, and the first one with a matching handler wins")
                        .source(ADVICE_ORDER, rest("4.4"))
                        .given("exceptions/falls-back-to-advice/no-handlers")
                        .send(get(BARE + "contested"))
                        .expect(by("first-contested")),
                must(
                                "exceptions/advice-order-before-closeness",
                                "An earlier advice's handler for a supertype beats a later advice's handler for the exact type")
                        .source(ADVICE_ORDER)
                        .given("exceptions/falls-back-to-advice/no-handlers")
                        .send(get(BARE + "sibling"))
                        .expect(by("first-parent"))
                        .but(
                                rest("4.4"),
                                "The mapper for the nearest superclass wins, whatever its priority",
                                by("second-advice")),
                must("exceptions/advice-by-type", "Advice scoped by type serves controllers of that type")
                        .source(ADVICE_ORDER)
                        .send(get(ROOT + "typed/throw/scoped"))
                        .expect(by("type-advice")),
                must("exceptions/advice-by-annotation", "Advice scoped by annotation serves controllers that have it")
                        .source(ADVICE_ORDER)
                        .send(get(ROOT + "marked/throw/scoped"))
                        .expect(by("annotation-advice")),
                must("exceptions/advice-by-package", "Advice scoped by package serves controllers in it and below it")
                        .source(ADVICE_ORDER)
                        .send("own", get(ROOT + "packaged/throw/scoped"))
                        .expect(by("package-advice"))
                        .send("below", get(ROOT + "packaged/throw/late"))
                        .expect(by("second-advice")),
                must("exceptions/advice-out-of-scope", "Scoped advice serves no other controller")
                        .source(ADVICE)
                        .given("exceptions/advice-by-type")
                        .send(get(BARE + "scoped"))
                        .expect(refused(500)),
                must(
                                "exceptions/cause",
                                "An exception's causes are tried at any depth, and the exception handler receives the one that matched")
                        .source(EXCEPTION_MAPPING)
                        .send("one-deep", get(LOCAL + "unhandled.child"))
                        .send("two-deep", get(LOCAL + "unhandled.unhandled.child"))
                        .send("five-deep", get(LOCAL + "unhandled.".repeat(5) + "child"))
                        .expect(by("local-child"), shows("exception", "Child"))
                        .send("in-advice", get(BARE + "unhandled.contested"))
                        .expect(by("first-contested"), shows("exception", "Contested"))
                        .but(rest("4.4"), NO_CAUSES, refused(500)),
                must(
                                "exceptions/outer-before-cause",
                                "Within a class, any match of the outer exception beats an exact match of its cause")
                        .source(EXCEPTION_MAPPING)
                        .given("exceptions/cause")
                        .send("thrown", get(LOCAL + "sibling.child"))
                        .send("first-cause", get(LOCAL + "unhandled.sibling.child"))
                        .expect(by("local-parent"), shows("exception", "Sibling")),
                must(
                                "exceptions/cause-before-later-class",
                                "A match of a cause in an earlier class beats a match of the thrown exception in a later one")
                        .source(EXCEPTION_MAPPING)
                        .given("exceptions/falls-back-to-advice/no-handlers")
                        .needs(Feature.ADVICE)
                        .send("controller", get(LOCAL + "late.child"))
                        .expect(by("local-child"))
                        .send("advice", get(BARE + "late.contested"))
                        .expect(by("first-contested"))
                        .but(rest("4.4"), NO_CAUSES, by("second-advice")),
                must("exceptions/error", "An Error reaches an exception handler for its type")
                        .source(observed("servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver"))
                        .send(get(BARE + "handled-error"))
                        .expect(by("error-advice"), shows("exception", "HandledError")),
                must(
                                "exceptions/handler-writes-itself",
                                "An exception handler can take the request and the response, and write the response itself")
                        .source(HANDLER_RESULTS)
                        .send(get(LOCAL + "written"))
                        .expect(by("local-written"), shows("method", "GET")),
                must(
                                "exceptions/handler-returns-object",
                                "An object that an exception handler returns is written in the accepted media type")
                        .source(HANDLER_RESULTS)
                        .send(get(LOCAL + "structured").accept("application/json"))
                        .expect(status(409), json("{\"handler\":\"local-structured\"}")),
                must(
                                "exceptions/handler-free-of-produces",
                                "An exception handler's response is not limited by the produces condition of the mapping that failed")
                        .source(observed("servlet.DispatcherServlet"))
                        .send(get(ROOT + "local/csv").accept("text/csv, application/json"))
                        .expect(status(409), json("{\"handler\":\"local-structured\"}")),
                must(
                                "exceptions/handler-returns-view",
                                "A view that an exception handler returns is rendered with its status")
                        .source(HANDLER_RESULTS)
                        .send(get(LOCAL + "viewed"))
                        .expect(by("view"), shows("view", "conformance/failure")),
                must(
                                "exceptions/handler-status",
                                "@ResponseStatus on an exception handler sets the status of its response")
                        .source(api("bind.annotation.ResponseStatus"))
                        .send(get(BARE + "annotated"))
                        .expect(status(417), shows("handler", "annotated-advice")),
                must(
                                "exceptions/failed-method-status-unused",
                                "@ResponseStatus on the method that failed does not affect the error response")
                        .source(observed("servlet.mvc.method.annotation.ServletInvocableHandlerMethod"))
                        .send("controller", get(ROOT + "local/created?fault=contested"))
                        .expect(by("local-contested"))
                        .send("unresolved", get(ROOT + "local/created?fault=unhandled"))
                        .expect(refused(500))
                        .needs(Feature.ADVICE)
                        .send("advice-entity", get(ROOT + "local/created?fault=late"))
                        .expect(by("second-advice"))
                        .send("advice-annotation", get(ROOT + "local/created?fault=annotated"))
                        .expect(status(417)),
                must(
                                "exceptions/unsent-body-dropped",
                                "What the failed method wrote, and had not yet sent, is not part of the response")
                        .source(observed("servlet.DispatcherServlet", Spring.Seen.SINCE_6))
                        .send(get(ROOT + "local/half-written"))
                        .expect(by("local-contested"), showsNo("abandoned"))
                        .tolerate(Deviation.UNSENT_BODY_KEPT, by("local-contested"), shows("abandoned", "true")),
                must(
                                "exceptions/handler-default-view",
                                "An exception handler's model with no view gets the default view name")
                        .source(HANDLER_RESULTS)
                        .needs(Feature.VIEWS)
                        .send(get("/conformance/exceptions/local/throw/unnamed"))
                        .expect(
                                handledBy(409, "view"),
                                shows("view", "conformance/exceptions/local/throw/unnamed"),
                                shows("greeting", "hello")));
    }

    /** The fixture's exception handlers answer 409. */
    static Check by(String handler) {
        return handledBy(409, handler);
    }
}
