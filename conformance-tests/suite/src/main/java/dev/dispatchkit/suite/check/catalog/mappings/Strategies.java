package dev.dispatchkit.suite.check.catalog.mappings;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.header;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Bodies.lines;
import static dev.dispatchkit.suite.check.rule.Feature.EXTRAS;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.check.rule.Traces.chain;
import static dev.dispatchkit.suite.check.rule.Traces.events;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.options;

import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Spring;
import java.util.List;

/** A dispatcher whose strategies are all set by hand. */
public final class Strategies {

    private static final String ROOT = EXTRAS + "strategies/";
    private static final Citation DISPATCHER = api("servlet.DispatcherServlet");

    private Strategies() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "mappings/strategies-in-order",
                                "Of two handler adapters, exception resolvers or view resolvers, the one with the lower order value is tried first")
                        .source(DISPATCHER)
                        .send("adapter", get(ROOT + "chained"))
                        .expect(handledBy("early"))
                        .send("resolver", get(ROOT + "throw/left"))
                        .expect(handledBy("early"), lines("view=by-early"))
                        .send("default-view", get(ROOT + "nameless"))
                        .expect(handledBy("early"), lines("view=nameless")),
                must(
                                "mappings/own-chain",
                                "A MappedInterceptor runs in a chain that a handler mapping has built itself, and reports its patterns")
                        .source(api("servlet.handler.MappedInterceptor"))
                        .needs(Feature.INTERCEPTORS)
                        .send("runs", get(ROOT + "chained"))
                        .expect(
                                chain("pre:A handler post:A after:A"),
                                lines("includes=[/in]", "excludes=[/out]", "interceptors=1"))
                        .send("stops", get(ROOT + "chained").header("X-Stop-At", "A"))
                        .expect(refused(403), chain("pre:A")),
                must(
                                "mappings/told-of-dispatcher",
                                "A handler and a view can get their DispatcherServlet's context, its handler mappings and the resolved locale")
                        .source(DISPATCHER)
                        .send("handler", get(ROOT + "told").header("Accept-Language", "ja"))
                        .expect(lines("held=de", "ownContext=true", "mappings=2"))
                        .send("view", get(ROOT + "nameless").header("Accept-Language", "ja"))
                        .expect(lines("locale=de")),
                must(
                                "mappings/dispatcher-defaults",
                                "A new DispatcherServlet dispatches OPTIONS to a handler, and does not map the controllers of its parent context")
                        .source(
                                api(
                                        "servlet.handler.AbstractHandlerMethodMapping#setDetectHandlerMethodsInAncestorContexts"))
                        .send("parent", get(ROOT + "in-parent"))
                        .expect(refused(404))
                        .source(api("servlet.FrameworkServlet#setDispatchOptionsRequest"))
                        .send("options", options(ROOT + "told"))
                        .expect(handledBy("own-options")),
                must(
                                "mappings/include-leaves-attributes",
                                "A DispatcherServlet with cleanupAfterInclude turned off keeps the attributes that an include has set")
                        .source(api("servlet.DispatcherServlet#setCleanupAfterInclude"))
                        .send(get(ROOT + "includes"))
                        .expect(lines("changed=inner", "added=inner")),
                must(
                                "mappings/matrix-by-ant",
                                "With Ant patterns, matrix variables are removed from a path variable, and a segment may consist only of matrix variables")
                        .source(observed("servlet.mvc.method.RequestMappingInfoHandlerMapping", Spring.Seen.SINCE_6))
                        .send("after-name", get(ROOT + "matrix/cat;a=1;b=x%20y"))
                        .expect(lines("segment=cat", "all={a=1, b=x y}", "pattern=/matrix/{segment}"))
                        .send("no-name", get(ROOT + "matrix/;a=1"))
                        .expect(lines("segment=;a=1", "all={a=1}"))
                        .send("pair-first", get(ROOT + "matrix/a=1;b=2"))
                        .expect(lines("segment=a=1", "all={a=1, b=2}"))
                        .send("pair-alone", get(ROOT + "matrix/a=1"))
                        .expect(lines("segment=a=1", "all={a=1}"))
                        .send("none", get(ROOT + "matrix/cat"))
                        .expect(lines("segment=cat", "all={}")),
                must(
                                "exceptions/resolved-is-told",
                                "A resolved exception is available to its view and to interceptors as a request attribute")
                        .source(api("servlet.DispatcherServlet#EXCEPTION_ATTRIBUTE"))
                        .needs(Feature.INTERCEPTORS)
                        .send("view", get(ROOT + "throw/viewed"))
                        .expect(handledBy("own-view"), lines("exception=true"))
                        .send("interceptor", get(ROOT + "throw/contested"))
                        .expect(status(409), events("resolved:Contested", "resolved")),
                must(
                                "exceptions/body-advised",
                                "A ResponseBodyAdvice also applies to the body that an exception handler returns")
                        .source(api("servlet.mvc.method.annotation.ResponseBodyAdvice"))
                        .send(get(ROOT + "throw/contested"))
                        .expect(handledBy(409, "own-body"), header("X-Advised", "yes")));
    }
}
