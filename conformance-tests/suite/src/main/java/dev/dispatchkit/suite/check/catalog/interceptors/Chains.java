package dev.dispatchkit.suite.check.catalog.interceptors;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.lists;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.shows;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Check.either;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.rest;
import static dev.dispatchkit.suite.check.rule.Citation.servlet;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.AFTER_COMPLETION;
import static dev.dispatchkit.suite.check.rule.Spring.POST_HANDLE;
import static dev.dispatchkit.suite.check.rule.Spring.PRE_HANDLE;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.check.rule.Traces.chain;
import static dev.dispatchkit.suite.check.rule.Traces.events;
import static dev.dispatchkit.suite.check.rule.Traces.filteredChain;
import static dev.dispatchkit.suite.check.rule.Traces.hooks;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.head;

import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** The order of the three phases, and how a chain unwinds. */
public final class Chains {
    static final String ROOT = "/conformance/interceptors/";
    static final String PLAIN = ROOT + "plain";
    static final String WHOLE = "pre:A pre:B pre:C handler post:C post:B post:A after:C after:B after:A";

    private static final String STOP_AT = "X-Stop-At";
    private static final String THROW_AT = "X-Throw-At";
    private static final String BACK = " post:C post:B post:A";
    private static final String AROUND = "pre:A pre:B pre:C handler" + BACK;
    private static final String STOPS =
            "When a hook stops a request, its response stands, and neither a later hook nor the handler runs";
    private static final String THROWN = "When a hook throws, neither a later hook nor the handler runs";
    private static final String ABORTED = "The response of a filter that aborts goes through every response filter";
    private static final String MAPPED =
            "A response that is mapped from an exception goes through every response filter";

    private Chains() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("interceptors/pre-in-order", "preHandle runs in the interceptors' order, before the handler")
                        .source(PRE_HANDLE, rest("6.6"), COMMON)
                        .send(get(PLAIN))
                        .expect(handledBy("plain"), events("pre:A pre:B pre:C handler", "pre", "handler")),
                must("interceptors/post-in-reverse", "postHandle runs in reverse order, after the handler")
                        .source(POST_HANDLE, rest("6.6"), COMMON)
                        .send(get(PLAIN))
                        .expect(events("handler post:C post:B post:A", "handler", "post")),
                must(
                                "interceptors/after-in-reverse",
                                "afterCompletion runs in reverse order, once every postHandle has run")
                        .source(AFTER_COMPLETION)
                        .send(get(PLAIN))
                        .expect(events("post:C post:B post:A after:C after:B after:A", "post", "after")),
                must(
                                "interceptors/any-kind-of-answer",
                                "The interceptors run in the same order for every kind of return value")
                        .source(AFTER_COMPLETION)
                        .send("no-body", get(ROOT + "silent"))
                        .expect(status(202), chain(WHOLE))
                        .but(COMMON, status(202), hooks(AROUND))
                        .send("flushed", get(ROOT + "flushed"))
                        .expect(status(200), chain(WHOLE))
                        .but(COMMON, hooks(AROUND))
                        .send("head", head(PLAIN))
                        .expect(status(200), chain(WHOLE))
                        .but(COMMON, hooks(AROUND)),
                must(
                                "interceptors/pre-reaches-answer",
                                "Headers and attributes that preHandle sets reach the response and the handler")
                        .source(observed("servlet.HandlerExecutionChain"))
                        .send(get(PLAIN).header("X-Token", "t1"))
                        .expect(lists("X-Intercepted", "A", "B", "C"), shows("token", "t1"), chain(WHOLE))
                        .but(
                                COMMON,
                                "What a hook notes on the request reaches the handler",
                                shows("token", "t1"),
                                hooks(AROUND)),
                must(
                                "interceptors/stop-skips-handler",
                                "When preHandle stops a request, its response is sent and nothing later runs")
                        .source(PRE_HANDLE)
                        .given("interceptors/pre-in-order")
                        .send(get(PLAIN).header(STOP_AT, "B"))
                        .expect(refused(403), events("pre:A pre:B", "pre", "handler", "post"))
                        .but(rest("6.2"), STOPS, refused(403), events("pre:A pre:B", "pre", "handler"))
                        .but(COMMON, STOPS, refused(403), events("pre:A pre:B", "pre", "handler")),
                must(
                                "interceptors/stop-unwinds-earlier-only",
                                "Only interceptors whose preHandle passed get afterCompletion")
                        .source(AFTER_COMPLETION)
                        .send("first", get(PLAIN).header(STOP_AT, "A"))
                        .expect(status(403), chain("pre:A"))
                        .but(rest("6.2"), ABORTED, status(403), hooks("pre:A" + BACK))
                        .send("middle", get(PLAIN).header(STOP_AT, "B"))
                        .expect(status(403), chain("pre:A pre:B after:A"))
                        .but(rest("6.2"), ABORTED, status(403), hooks("pre:A pre:B" + BACK))
                        .send("last", get(PLAIN).header(STOP_AT, "C"))
                        .expect(status(403), chain("pre:A pre:B pre:C after:B after:A"))
                        .but(rest("6.2"), ABORTED, status(403), hooks("pre:A pre:B pre:C" + BACK)),
                must(
                                "interceptors/pre-throws",
                                "After an exception in preHandle, the earlier interceptors get afterCompletion with that exception")
                        .source(AFTER_COMPLETION)
                        .send("first", get(PLAIN).header(THROW_AT, "pre:A"))
                        .expect(refused(500), chain("pre:A"))
                        .but(rest("6.7.1"), MAPPED, refused(500), hooks("pre:A" + BACK))
                        .but(COMMON, THROWN, refused(500), events("pre:A", "pre", "handler"))
                        .send("middle", get(PLAIN).header(THROW_AT, "pre:B"))
                        .expect(refused(500), chain("pre:A pre:B after:A!"))
                        .but(rest("6.7.1"), MAPPED, refused(500), hooks("pre:A pre:B" + BACK))
                        .but(COMMON, THROWN, refused(500), events("pre:A pre:B", "pre", "handler"))
                        .send("last", get(PLAIN).header(THROW_AT, "pre:C"))
                        .expect(refused(500), chain("pre:A pre:B pre:C after:B! after:A!"))
                        .but(rest("6.7.1"), MAPPED, refused(500), hooks("pre:A pre:B pre:C" + BACK))
                        .but(COMMON, THROWN, refused(500), events("pre:A pre:B pre:C", "pre", "handler")),
                must(
                                "interceptors/resolved-exception",
                                "After a resolved exception, postHandle does not run, and afterCompletion gets no exception")
                        .source(AFTER_COMPLETION)
                        .send("by-handler", get(ROOT + "throw/contested"))
                        .expect(status(409), chain("pre:A pre:B pre:C handler resolve after:C after:B after:A"))
                        .but(rest("4.4"), MAPPED, status(409), hooks(AROUND))
                        .send("by-status", get(ROOT + "throw/gone"))
                        .expect(status(410), chain("pre:A pre:B pre:C handler after:C after:B after:A"))
                        .but(rest("6.7.1"), MAPPED, status(410), hooks(AROUND)),
                must(
                                "interceptors/unresolved-exception",
                                "After an unresolved exception, postHandle does not run, and afterCompletion gets the exception")
                        .source(AFTER_COMPLETION)
                        .send("exception", get(ROOT + "throw/unhandled"))
                        .expect(status(500), chain("pre:A pre:B pre:C handler after:C! after:B! after:A!"))
                        .but(rest("4.4"), MAPPED, status(500), hooks(AROUND))
                        .send("error", get(ROOT + "throw/unhandled-error"))
                        .expect(status(500), chain("pre:A pre:B pre:C handler after:C! after:B! after:A!")),
                must(
                                "interceptors/post-throws",
                                "An exception in postHandle skips the remaining postHandle calls and the view")
                        .source(observed("servlet.DispatcherServlet"))
                        .send(get(ROOT + "view/page").header(THROW_AT, "post:B"))
                        .expect(
                                refused(500),
                                chain("pre:A pre:B pre:C handler post:C post:B after:C! after:B! after:A!")),
                must(
                                "interceptors/post-throws-after-body",
                                "Once the body is sent, an exception in postHandle cannot change the response")
                        .source(observed("servlet.DispatcherServlet"))
                        .send(get(ROOT + "flushed").header(THROW_AT, "post:B"))
                        .expect(
                                handledBy("flushed"),
                                either(
                                        chain("pre:A pre:B pre:C handler post:C post:B after:C! after:B! after:A!"),
                                        chain("pre:A pre:B pre:C handler post:C post:B after:C after:B after:A"))),
                must(
                                "interceptors/after-throws",
                                "An exception in afterCompletion does not stop the other interceptors or change the response")
                        .source(observed("servlet.HandlerExecutionChain"))
                        .send(Input.each(
                                List.of("A", "B", "C"), name -> get(PLAIN).header(THROW_AT, "after:" + name)))
                        .send("error", get(PLAIN).header(THROW_AT, "after:B").header("X-Throw", "unhandled-error"))
                        .expect(handledBy("plain"), chain(WHOLE)),
                must(
                                "interceptors/render-between-post-and-after",
                                "A view is rendered after postHandle and before afterCompletion")
                        .source(POST_HANDLE)
                        .send(get(ROOT + "view/page"))
                        .expect(
                                handledBy("view"),
                                chain("pre:A pre:B pre:C handler post:C post:B post:A render after:C after:B after:A")),
                must("interceptors/post-amends-model", "postHandle can add to the model of a view")
                        .source(POST_HANDLE)
                        .send(get(ROOT + "view/page").header("X-Amend-At", "B"))
                        .expect(shows("amended", "B"), events("render", "render")),
                must("interceptors/render-throws", "afterCompletion gets an exception that the view has thrown")
                        .source(observed("servlet.DispatcherServlet"))
                        .send(get(ROOT + "view/broken"))
                        .expect(
                                status(500),
                                chain(
                                        "pre:A pre:B pre:C handler post:C post:B post:A render after:C! after:B! after:A!")),
                must("interceptors/before-binding", "preHandle runs before arguments are bound")
                        .source(PRE_HANDLE)
                        .send("bad-argument", get(ROOT + "number?value=x"))
                        .expect(refused(400), chain("pre:A pre:B pre:C after:C after:B after:A"))
                        .send("stopped", get(ROOT + "number?value=x").header(STOP_AT, "A"))
                        .expect(refused(403), chain("pre:A")),
                must("interceptors/inside-filters", "All interceptors run inside the servlet filters")
                        .source(AFTER_COMPLETION)
                        .send(get(PLAIN))
                        .expect(filteredChain("enter:outer enter:inner " + WHOLE + " leave:inner leave:outer"))
                        .but(
                                servlet("6.2.1", "Filter Lifecycle"),
                                events(
                                        "enter:outer enter:inner " + AROUND + " leave:inner leave:outer",
                                        "enter",
                                        "pre",
                                        "handler",
                                        "post",
                                        "leave")),
                must("interceptors/filter-stops", "No interceptor runs for a request that a filter answers")
                        .source(servlet("6.2.1", "Filter Lifecycle"))
                        .given("interceptors/pre-in-order")
                        .send(get(PLAIN).header(STOP_AT, "inner"))
                        .expect(refused(403), filteredChain("enter:outer enter:inner leave:inner leave:outer")),
                must(
                                "interceptors/no-leak-between-requests",
                                "Concurrent requests each have their own interceptor chain")
                        .source(observed("servlet.HandlerExecutionChain"))
                        .together()
                        .send(get(ROOT + "slow").header("X-Token", "one"))
                        .expect(shows("token", "one"), chain(WHOLE))
                        .but(COMMON, shows("token", "one"), hooks(AROUND))
                        .send(get(ROOT + "slow").header(STOP_AT, "A"))
                        .expect(status(403), chain("pre:A"))
                        .but(COMMON, status(403), events("pre:A", "pre", "handler"))
                        .send(get(ROOT + "slow").header("X-Token", "two"))
                        .expect(shows("token", "two"), chain(WHOLE))
                        .but(COMMON, shows("token", "two"), hooks(AROUND))
                        .send(get(ROOT + "slow").header(STOP_AT, "C"))
                        .expect(status(403), chain("pre:A pre:B pre:C after:B after:A"))
                        .but(COMMON, status(403), events("pre:A pre:B pre:C", "pre", "handler"))
                        .send(get(ROOT + "slow").header("X-Token", "three"))
                        .expect(shows("token", "three"), chain(WHOLE))
                        .but(COMMON, shows("token", "three"), hooks(AROUND)),
                must("interceptors/render-error", "An Error from the view reaches afterCompletion too")
                        .source(observed("servlet.DispatcherServlet"))
                        .send(get(ROOT + "view/fatal"))
                        .expect(status(500), events("after:C! after:B! after:A!", "after")),
                must(
                                "interceptors/headers-survive-exception",
                                "Headers that interceptors have set stay on the response of an exception handler")
                        .source(observed("servlet.DispatcherServlet"))
                        .send(get(ROOT + "throw/contested"))
                        .expect(
                                handledBy(409, "intercepted-contested"),
                                lists("X-Intercepted", "A", "B", "C"),
                                events("resolve", "resolve")));
    }
}
