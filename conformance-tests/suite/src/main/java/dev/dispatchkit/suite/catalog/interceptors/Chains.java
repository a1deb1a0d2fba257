package dev.dispatchkit.suite.catalog.interceptors;

import static dev.dispatchkit.suite.http.Request.get;
import static dev.dispatchkit.suite.http.Request.head;
import static dev.dispatchkit.suite.rule.Answers.handledBy;
import static dev.dispatchkit.suite.rule.Answers.lists;
import static dev.dispatchkit.suite.rule.Answers.refused;
import static dev.dispatchkit.suite.rule.Answers.shows;
import static dev.dispatchkit.suite.rule.Answers.status;
import static dev.dispatchkit.suite.rule.Check.either;
import static dev.dispatchkit.suite.rule.Draft.must;
import static dev.dispatchkit.suite.rule.Source.INTERCEPTION;
import static dev.dispatchkit.suite.rule.Source.PROCESSING;
import static dev.dispatchkit.suite.rule.Source.RESOLVERS;
import static dev.dispatchkit.suite.rule.Source.servlet;
import static dev.dispatchkit.suite.rule.Traces.chain;
import static dev.dispatchkit.suite.rule.Traces.events;
import static dev.dispatchkit.suite.rule.Traces.filteredChain;

import dev.dispatchkit.suite.rule.Draft;
import dev.dispatchkit.suite.rule.Input;
import java.util.List;

/** The order of the three phases, and how a chain unwinds. */
public final class Chains {
    static final String ROOT = "/conformance/interceptors/";
    static final String PLAIN = ROOT + "plain";
    static final String WHOLE = "pre:A pre:B pre:C handler post:C post:B post:A after:C after:B after:A";

    private static final String STOP_AT = "X-Stop-At";
    private static final String THROW_AT = "X-Throw-At";

    private Chains() {}

    public static List<Draft> rules() {
        return List.of(
                must("interceptors/pre-in-order", "preHandle runs in the interceptors' order, before the handler")
                        .source(INTERCEPTION)
                        .send(get(PLAIN))
                        .expect(handledBy("plain"), events("pre:A pre:B pre:C handler", "pre", "handler")),
                must("interceptors/post-in-reverse", "postHandle runs in reverse order, after the handler")
                        .source(INTERCEPTION)
                        .send(get(PLAIN))
                        .expect(events("handler post:C post:B post:A", "handler", "post")),
                must(
                                "interceptors/after-in-reverse",
                                "afterCompletion runs in reverse order, once every postHandle has run")
                        .source(INTERCEPTION)
                        .send(get(PLAIN))
                        .expect(events("post:C post:B post:A after:C after:B after:A", "post", "after")),
                must("interceptors/any-kind-of-answer", "The chain is the same however the handler answers")
                        .source(INTERCEPTION)
                        .send("no-body", get(ROOT + "silent"))
                        .expect(status(202), chain(WHOLE))
                        .send("flushed", get(ROOT + "flushed"))
                        .send("head", head(PLAIN))
                        .expect(status(200), chain(WHOLE)),
                must(
                                "interceptors/pre-reaches-answer",
                                "Headers and attributes that preHandle sets reach the answer and the handler")
                        .source(INTERCEPTION)
                        .send(get(PLAIN).header("X-Token", "t1"))
                        .expect(lists("X-Intercepted", "A", "B", "C"), shows("token", "t1"), chain(WHOLE)),
                must(
                                "interceptors/stop-skips-handler",
                                "When preHandle stops a request, its answer stands and nothing later runs")
                        .source(INTERCEPTION)
                        .send(get(PLAIN).header(STOP_AT, "B"))
                        .expect(refused(403), events("pre:A pre:B", "pre", "handler", "post")),
                must(
                                "interceptors/stop-unwinds-earlier-only",
                                "Only interceptors whose preHandle passed get afterCompletion")
                        .source(INTERCEPTION)
                        .send("first", get(PLAIN).header(STOP_AT, "A"))
                        .expect(status(403), chain("pre:A"))
                        .send("middle", get(PLAIN).header(STOP_AT, "B"))
                        .expect(status(403), chain("pre:A pre:B after:A"))
                        .send("last", get(PLAIN).header(STOP_AT, "C"))
                        .expect(status(403), chain("pre:A pre:B pre:C after:B after:A")),
                must(
                                "interceptors/pre-throws",
                                "An exception in preHandle unwinds the earlier interceptors, which are shown it")
                        .source(INTERCEPTION)
                        .send("first", get(PLAIN).header(THROW_AT, "pre:A"))
                        .expect(refused(500), chain("pre:A"))
                        .send("middle", get(PLAIN).header(THROW_AT, "pre:B"))
                        .expect(refused(500), chain("pre:A pre:B after:A!"))
                        .send("last", get(PLAIN).header(THROW_AT, "pre:C"))
                        .expect(refused(500), chain("pre:A pre:B pre:C after:B! after:A!")),
                must(
                                "interceptors/resolved-exception",
                                "After a resolved exception there is no postHandle, and afterCompletion is shown none")
                        .source(INTERCEPTION)
                        .send("by-handler", get(ROOT + "throw/contested"))
                        .expect(status(409), chain("pre:A pre:B pre:C handler resolve after:C after:B after:A"))
                        .send("by-status", get(ROOT + "throw/gone"))
                        .expect(status(410), chain("pre:A pre:B pre:C handler after:C after:B after:A")),
                must(
                                "interceptors/unresolved-exception",
                                "After an unresolved exception there is no postHandle, and afterCompletion is shown it")
                        .source(INTERCEPTION)
                        .send("exception", get(ROOT + "throw/unhandled"))
                        .send("error", get(ROOT + "throw/unhandled-error"))
                        .expect(status(500), chain("pre:A pre:B pre:C handler after:C! after:B! after:A!")),
                must(
                                "interceptors/post-throws",
                                "An exception in postHandle skips the remaining postHandle calls and the view")
                        .source(INTERCEPTION)
                        .send(get(ROOT + "view/page").header(THROW_AT, "post:B"))
                        .expect(
                                refused(500),
                                chain("pre:A pre:B pre:C handler post:C post:B after:C! after:B! after:A!")),
                must(
                                "interceptors/post-throws-after-body",
                                "Once the body is sent, an exception in postHandle cannot change the answer")
                        .source(INTERCEPTION)
                        .send(get(ROOT + "flushed").header(THROW_AT, "post:B"))
                        .expect(
                                handledBy("flushed"),
                                either(
                                        chain("pre:A pre:B pre:C handler post:C post:B after:C! after:B! after:A!"),
                                        chain("pre:A pre:B pre:C handler post:C post:B after:C after:B after:A"))),
                must(
                                "interceptors/after-throws",
                                "An exception in afterCompletion stops neither the others nor the answer")
                        .source(INTERCEPTION)
                        .send(Input.each(
                                List.of("A", "B", "C"), name -> get(PLAIN).header(THROW_AT, "after:" + name)))
                        .send("error", get(PLAIN).header(THROW_AT, "after:B").header("X-Throw", "unhandled-error"))
                        .expect(handledBy("plain"), chain(WHOLE)),
                must(
                                "interceptors/render-between-post-and-after",
                                "A view is rendered after postHandle and before afterCompletion")
                        .source(PROCESSING)
                        .send(get(ROOT + "view/page"))
                        .expect(
                                handledBy("view"),
                                chain("pre:A pre:B pre:C handler post:C post:B post:A render after:C after:B after:A")),
                must("interceptors/post-amends-model", "postHandle can add to the model of a view")
                        .source(INTERCEPTION)
                        .send(get(ROOT + "view/page").header("X-Amend-At", "B"))
                        .expect(shows("amended", "B"), events("render", "render")),
                must("interceptors/render-throws", "afterCompletion is shown an exception from the view")
                        .source(INTERCEPTION)
                        .send(get(ROOT + "view/broken"))
                        .expect(
                                status(500),
                                chain(
                                        "pre:A pre:B pre:C handler post:C post:B post:A render after:C! after:B! after:A!")),
                must("interceptors/before-binding", "preHandle runs before arguments are bound")
                        .source(PROCESSING)
                        .send("bad-argument", get(ROOT + "number?value=x"))
                        .expect(refused(400), chain("pre:A pre:B pre:C after:C after:B after:A"))
                        .send("stopped", get(ROOT + "number?value=x").header(STOP_AT, "A"))
                        .expect(refused(403), chain("pre:A")),
                must("interceptors/inside-filters", "The whole chain runs inside the filters")
                        .source(PROCESSING)
                        .send(get(PLAIN))
                        .expect(filteredChain("enter:outer enter:inner " + WHOLE + " leave:inner leave:outer")),
                must("interceptors/filter-stops", "No interceptor runs for a request that a filter answers")
                        .source(servlet("Filtering"))
                        .send(get(PLAIN).header(STOP_AT, "inner"))
                        .expect(refused(403), filteredChain("enter:outer enter:inner leave:inner leave:outer")),
                must("interceptors/no-leak-between-requests", "Requests that overlap each have a chain of their own")
                        .source(INTERCEPTION)
                        .together()
                        .send(get(ROOT + "slow").header("X-Token", "one"))
                        .expect(shows("token", "one"), chain(WHOLE))
                        .send(get(ROOT + "slow").header(STOP_AT, "A"))
                        .expect(status(403), chain("pre:A"))
                        .send(get(ROOT + "slow").header("X-Token", "two"))
                        .expect(shows("token", "two"), chain(WHOLE))
                        .send(get(ROOT + "slow").header(STOP_AT, "C"))
                        .expect(status(403), chain("pre:A pre:B pre:C after:B after:A"))
                        .send(get(ROOT + "slow").header("X-Token", "three"))
                        .expect(shows("token", "three"), chain(WHOLE)),
                must("interceptors/render-error", "An Error from the view reaches afterCompletion too")
                        .source(INTERCEPTION)
                        .send(get(ROOT + "view/fatal"))
                        .expect(status(500), events("after:C! after:B! after:A!", "after")),
                must(
                                "interceptors/headers-survive-exception",
                                "Headers that interceptors have set stay on the answer of an exception handler")
                        .source(RESOLVERS)
                        .send(get(ROOT + "throw/contested"))
                        .expect(
                                handledBy(409, "intercepted-contested"),
                                lists("X-Intercepted", "A", "B", "C"),
                                events("resolve", "resolve")));
    }
}
