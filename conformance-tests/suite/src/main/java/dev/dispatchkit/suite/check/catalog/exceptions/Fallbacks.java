package dev.dispatchkit.suite.check.catalog.exceptions;

import static dev.dispatchkit.suite.check.catalog.exceptions.Handlers.BARE;
import static dev.dispatchkit.suite.check.catalog.exceptions.Handlers.LOCAL;
import static dev.dispatchkit.suite.check.catalog.exceptions.Handlers.ROOT;
import static dev.dispatchkit.suite.check.catalog.exceptions.Handlers.by;
import static dev.dispatchkit.suite.check.rule.Answers.header;
import static dev.dispatchkit.suite.check.rule.Answers.mediaType;
import static dev.dispatchkit.suite.check.rule.Answers.noHeader;
import static dev.dispatchkit.suite.check.rule.Answers.noStackTrace;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Citation.rest;
import static dev.dispatchkit.suite.check.rule.Citation.servlet;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.NO_STACK_TRACE;
import static dev.dispatchkit.suite.check.rule.Spring.STATUSES;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.check.rule.Traces.chain;
import static dev.dispatchkit.suite.check.rule.Traces.events;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.head;

import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Spring;
import java.util.List;

/** Where else they come from, and what happens to those that no handler answers. */
public final class Fallbacks {
    private static final String INTERCEPTED = "/conformance/interceptors/";
    private static final Citation BY_STATUS = api("servlet.mvc.annotation.ResponseStatusExceptionResolver");

    private Fallbacks() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "exceptions/annotated-status",
                                "@ResponseStatus on an exception's class, or a superclass, gives the status")
                        .source(BY_STATUS)
                        .send("own", get(LOCAL + "gone"))
                        .send("inherited", get(LOCAL + "gone-child"))
                        .expect(refused(410))
                        .send("with-reason", get(LOCAL + "unpaid"))
                        .expect(refused(402))
                        .source(BY_STATUS, rest("3.3.4"))
                        .send("global", get(BARE + "gone"))
                        .expect(refused(410)),
                must("exceptions/annotated-status-of-cause", "The annotated status of a cause counts too")
                        .source(BY_STATUS)
                        .send("one-deep", get(LOCAL + "unhandled.gone"))
                        .send("two-deep", get(LOCAL + "unhandled.unhandled.gone"))
                        .send("outer-first", get(LOCAL + "gone.unpaid"))
                        .expect(refused(410)),
                must("exceptions/status-exception", "An exception that carries a status gives that status")
                        .source(BY_STATUS)
                        .send("thrown", get(LOCAL + "status"))
                        .send("cause", get(LOCAL + "unhandled.status"))
                        .expect(refused(423))
                        .source(BY_STATUS, rest("3.3.4"))
                        .send("global", get(BARE + "status"))
                        .expect(refused(423)),
                must(
                                "exceptions/handler-before-annotated-status",
                                "An exception handler takes precedence over @ResponseStatus on the exception")
                        .source(api("servlet.config.annotation.WebMvcConfigurationSupport"))
                        .given("exceptions/annotated-status")
                        .send("same", get(LOCAL + "gone-handled"))
                        .expect(by("local-gone"))
                        .send("cause", get(LOCAL + "gone.child"))
                        .expect(by("local-child")),
                must(
                                "exceptions/handler-throws",
                                "If an exception handler throws, no other exception handler is tried for either exception")
                        .source(observed("servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver"))
                        .given("exceptions/falls-back-to-advice/no-handlers")
                        .send("another", get(LOCAL + "fumbled"))
                        .send("the-same", get(LOCAL + "rethrown"))
                        .expect(refused(500)),
                must(
                                "exceptions/original-goes-on",
                                "If an exception handler throws, the original exception goes to the next resolver")
                        .source(observed("servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver"))
                        .send(get(LOCAL + "gone-fumbled"))
                        .expect(refused(410)),
                must(
                                "exceptions/from-binding",
                                "A failure to bind an argument goes to the controller's exception handlers, and otherwise gives 400")
                        .source(STATUSES)
                        .send("handled", get(ROOT + "local/number"))
                        .expect(by("local-missing-parameter"))
                        .send("standard", get(ROOT + "local/number?value=x"))
                        .expect(refused(400)),
                must(
                                "exceptions/from-pre-handle",
                                "An exception from preHandle goes to the handlers of the chosen controller, then to advice")
                        .source(observed("servlet.DispatcherServlet"))
                        .needs(Feature.ADVICE)
                        .send(
                                "advice",
                                get(INTERCEPTED + "plain")
                                        .header("X-Throw-At", "pre:B")
                                        .header("X-Throw", "late"))
                        .expect(by("second-advice"), chain("pre:A pre:B after:A"))
                        .but(
                                rest("6.7.1"),
                                "An exception from a filter goes to the mappers",
                                by("second-advice"),
                                events("pre:A pre:B", "pre", "handler"))
                        .needs(Feature.EXCEPTION_HANDLERS)
                        .send(
                                "controller",
                                get(INTERCEPTED + "plain")
                                        .header("X-Throw-At", "pre:B")
                                        .header("X-Throw", "contested"))
                        .expect(by("intercepted-contested"), chain("pre:A pre:B resolve after:A")),
                must(
                                "exceptions/from-post-handle",
                                "An exception from postHandle is resolved, and the handler's view is dropped")
                        .source(observed("servlet.DispatcherServlet"))
                        .needs(Feature.EXCEPTION_HANDLERS)
                        .send(get(INTERCEPTED + "view/page")
                                .header("X-Throw-At", "post:B")
                                .header("X-Throw", "contested"))
                        .expect(
                                by("intercepted-contested"),
                                chain("pre:A pre:B pre:C handler post:C post:B resolve after:C after:B after:A")),
                must("exceptions/unresolved", "An exception that nothing resolves gives 500")
                        .source(servlet("10.9.2", "Error Pages"), rest("4.4").should())
                        .send("exception", get(LOCAL + "unhandled"))
                        .send("error", get(LOCAL + "unhandled-error"))
                        .send("head", head(LOCAL + "unhandled"))
                        .send("unusual-accept", get(LOCAL + "unhandled").accept("image/png"))
                        .expect(refused(500))
                        .send("global", get(BARE + "unhandled"))
                        .send("global-error", get(BARE + "unhandled-error"))
                        .expect(refused(500)),
                must(
                                "exceptions/outgoing-call-fails",
                                "A lost connection in the handler's own outgoing call gives 500, and is not mistaken for a client that has disconnected")
                        .source(servlet("10.9.2", "Error Pages"), rest("4.4").should())
                        .send(Input.each(List.of("upstream-reset", "upstream-pipe"), fault -> get(LOCAL + fault)))
                        .send("as-cause", get(LOCAL + "unhandled.upstream-reset"))
                        .send("rethrown", get(LOCAL + "rethrown.upstream-reset"))
                        .expect(refused(500))
                        .send("global", get(BARE + "upstream-reset"))
                        .expect(refused(500)),
                must("exceptions/no-stack-trace", "A 500 shows no stack trace")
                        .source(NO_STACK_TRACE)
                        .send("json", get(LOCAL + "unhandled").accept("application/json"))
                        .send("html", get(LOCAL + "unhandled").accept("text/html"))
                        .send("asked-for", get(LOCAL + "unhandled?trace=true"))
                        .send("error", get(LOCAL + "unhandled-error"))
                        .expect(status(500), noStackTrace())
                        .send("global", get(BARE + "unhandled").accept("text/html"))
                        .expect(status(500), noStackTrace()),
                must(
                                "exceptions/body-headers-dropped",
                                "The Content-Type and Content-Disposition that a failed method has set do not stay on the error response")
                        .source(observed("servlet.DispatcherServlet", Spring.Seen.SINCE_7))
                        .send("type", get("/conformance/exceptions/local/typed").accept("application/json"))
                        .expect(status(409), mediaType("application/json"))
                        .tolerate(Deviation.FAILED_TYPE_KEPT, refused(500))
                        .send(
                                "disposition",
                                get("/conformance/exceptions/local/download").accept("application/json"))
                        .expect(status(409), noHeader("Content-Disposition"))
                        .tolerate(
                                Deviation.FAILED_DISPOSITION_KEPT,
                                status(409),
                                header("Content-Disposition", "attachment")));
    }
}
