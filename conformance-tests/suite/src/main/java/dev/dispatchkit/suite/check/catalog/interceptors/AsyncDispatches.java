package dev.dispatchkit.suite.check.catalog.interceptors;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.noBody;
import static dev.dispatchkit.suite.check.rule.Answers.noStackTrace;
import static dev.dispatchkit.suite.check.rule.Answers.shows;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.check.rule.Traces.asyncChain;
import static dev.dispatchkit.suite.check.rule.Traces.chain;
import static dev.dispatchkit.suite.check.rule.Traces.filteredChain;
import static dev.dispatchkit.suite.core.http.Request.get;

import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** The two dispatches of a request whose handler gives its result later. */
public final class AsyncDispatches {

    private static final String ROOT = "/conformance/interceptors/async/";
    private static final String FIRST = "pre:A pre:B pre:C handler async:C async:B async:A";
    private static final String SECOND = "pre:A pre:B pre:C post:C post:B post:A after:C after:B after:A";

    private AsyncDispatches() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "interceptors/async-first-dispatch",
                                "When asynchronous handling starts, afterConcurrentHandlingStarted runs in reverse order, and afterCompletion does not run yet")
                        .source(observed("servlet.HandlerExecutionChain"))
                        .send("later", get(ROOT + "plain"))
                        .send("ready", get(ROOT + "ready"))
                        .expect(handledBy("async"), chain(FIRST))
                        .needs(Feature.INTERCEPTORS)
                        .send("alone", get("/conformance/annex/async"))
                        .expect(handledBy("async"), chain("pre:X async:X")),
                must(
                                "interceptors/async-second-dispatch",
                                "An asynchronous result arrives in a second dispatch, which runs the interceptors again but not the handler")
                        .source(api("servlet.AsyncHandlerInterceptor"))
                        .send("later", get(ROOT + "plain"))
                        .send("ready", get(ROOT + "ready"))
                        .expect(handledBy("async"), asyncChain(SECOND))
                        .send("view", get(ROOT + "view"))
                        .expect(
                                shows("view", "conformance/page"),
                                asyncChain(SECOND.replace("post:A", "post:A render"))),
                must(
                                "interceptors/async-filters",
                                "A filter for REQUEST dispatches finishes before the asynchronous result arrives, and does not run again")
                        .source(reference(
                                "Asynchronous Requests: Processing", "webmvc/mvc-ann-async#mvc-ann-async-processing"))
                        .send(get(ROOT + "plain"))
                        .expect(
                                filteredChain("enter:outer enter:inner " + FIRST + " leave:inner leave:outer"),
                                asyncChain(SECOND)),
                must(
                                "interceptors/async-notice-throws",
                                "An exception in afterConcurrentHandlingStarted does not affect the other interceptors or the response")
                        .source(observed("servlet.HandlerExecutionChain"))
                        .send(get(ROOT + "plain").header("X-Throw-At", "async:B"))
                        .expect(handledBy("async"), chain(FIRST)),
                must(
                                "interceptors/async-failure",
                                "A failed asynchronous result is handled in the second dispatch, as if the handler had thrown the exception")
                        .source(reference(
                                "Asynchronous Requests: Exception Handling",
                                "webmvc/mvc-ann-async#mvc-ann-async-exceptions"))
                        .send("resolved", get(ROOT + "throw/contested"))
                        .expect(
                                handledBy(409, "async-contested"),
                                asyncChain("pre:A pre:B pre:C resolve after:C after:B after:A"))
                        .send("annotated", get(ROOT + "throw/gone"))
                        .expect(status(410))
                        .send("unresolved", get(ROOT + "throw/unhandled"))
                        .expect(
                                status(500),
                                noStackTrace(),
                                asyncChain("pre:A pre:B pre:C after:C! after:B! after:A!")),
                must(
                                "interceptors/async-304",
                                "Preconditions are also evaluated for an entity that is returned asynchronously")
                        .source(observed("servlet.mvc.method.annotation.HttpEntityMethodProcessor"))
                        .needs(Feature.CONDITIONAL_ENTITY)
                        .send(get(ROOT + "plain").header("If-None-Match", "\"v1\""))
                        .expect(status(304), noBody(), asyncChain(SECOND)),
                must(
                                "interceptors/async-after-forward",
                                "If asynchronous handling starts within a forward, the outer request's interceptors do not complete yet either")
                        .source(observed("servlet.DispatcherServlet"))
                        .send(get(ROOT + "forward"))
                        .expect(
                                handledBy("async"),
                                chain("pre:A pre:B pre:C post:C post:B post:A " + FIRST + " async:C async:B async:A")));
    }
}
