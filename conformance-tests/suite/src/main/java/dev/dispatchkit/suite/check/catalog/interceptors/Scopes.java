package dev.dispatchkit.suite.check.catalog.interceptors;

import static dev.dispatchkit.suite.check.catalog.interceptors.Chains.PLAIN;
import static dev.dispatchkit.suite.check.catalog.interceptors.Chains.ROOT;
import static dev.dispatchkit.suite.check.catalog.interceptors.Chains.WHOLE;
import static dev.dispatchkit.suite.check.rule.Answers.hasHeader;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Check.all;
import static dev.dispatchkit.suite.check.rule.Check.either;
import static dev.dispatchkit.suite.check.rule.Check.when;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.rest;
import static dev.dispatchkit.suite.check.rule.Citation.restApi;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.AFTER_COMPLETION;
import static dev.dispatchkit.suite.check.rule.Spring.PRE_HANDLE;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.check.rule.Traces.chain;
import static dev.dispatchkit.suite.check.rule.Traces.errorChain;
import static dev.dispatchkit.suite.check.rule.Traces.events;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;
import static dev.dispatchkit.suite.core.http.Request.put;
import static dev.dispatchkit.suite.core.http.Request.received;
import static dev.dispatchkit.suite.core.http.Request.request;

import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Spring;
import dev.dispatchkit.suite.check.rule.Trait;
import java.util.List;

/** Which requests an interceptor sees. */
public final class Scopes {
    private static final String SCOPED = ROOT + "scoped/";
    private static final Check WITH_S = events("pre:A pre:B pre:C pre:S", "pre");
    private static final Check WITHOUT_S = events("pre:A pre:B pre:C", "pre");
    private static final String AROUND_NO_METHOD = "pre:A pre:B pre:C post:C post:B post:A after:C after:B after:A";
    private static final Citation ERROR_PAGE = reference(
            "Container Error Page",
            "webmvc/mvc-servlet/exceptionhandlers#mvc-ann-customer-servlet-container-error-page");

    private Scopes() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("interceptors/included", "An interceptor runs on each path that one of its patterns matches")
                        .source(api("servlet.config.annotation.InterceptorRegistration#addPathPatterns"))
                        .send("literal", get(SCOPED + "exact"))
                        .send("star", get(SCOPED + "one/x"))
                        .send("variable", get(SCOPED + "var/7/end"))
                        .send("deep", get(SCOPED + "in/a/b/c"))
                        .send("deep-root", get(SCOPED + "in"))
                        .send("query", get(SCOPED + "exact?x=1"))
                        .expect(WITH_S),
                must(
                                "interceptors/not-included",
                                "An interceptor does not run on a path that none of its patterns matches")
                        .source(api("servlet.config.annotation.InterceptorRegistration#addPathPatterns"))
                        .given("interceptors/included")
                        .send("longer", get(SCOPED + "exactly"))
                        .send("deeper", get(SCOPED + "one/x/y"))
                        .send("prefix", get(SCOPED + "inner"))
                        .expect(WITHOUT_S)
                        .needs(Feature.INTERCEPTORS)
                        .source(
                                api("servlet.config.annotation.InterceptorRegistration#addPathPatterns"),
                                rest("6.5"),
                                COMMON)
                        .given("interceptors/pre-in-order")
                        .send("elsewhere", get("/conformance/matching/methods/get"))
                        .expect(status(200), chain("")),
                must("interceptors/excluded", "An exclude pattern beats an include pattern")
                        .source(api("servlet.config.annotation.InterceptorRegistration#excludePathPatterns"))
                        .given("interceptors/included")
                        .send("folder", get(SCOPED + "in/out/x"))
                        .send("suffix", get(SCOPED + "in/site.css"))
                        .expect(WITHOUT_S)
                        .send("near-miss", get(SCOPED + "in/outer/x"))
                        .send("suffix-deeper", get(SCOPED + "in/a/site.css"))
                        .expect(WITH_S),
                must(
                                "interceptors/same-path-as-handler",
                                "An interceptor sees the same path as the handler mapping, so no other spelling of the path bypasses it")
                        .source(observed("servlet.handler.MappedInterceptor"))
                        .given("interceptors/included")
                        .send("encoded", get(SCOPED + "ex%61ct"))
                        .send("path-parameter", get(SCOPED + "exact;x=1"))
                        .send("false-suffix", get(SCOPED + "in/x;.css"))
                        .expect(either(WITH_S, all(refused(400), chain("")))),
                must("interceptors/once-per-request", "An interceptor runs once although two of its patterns match")
                        .source(observed("servlet.handler.MappedInterceptor"))
                        .send(get(SCOPED + "in/twice"))
                        .expect(WITH_S),
                must("interceptors/equal-order", "Interceptors with the same order value run as they were registered")
                        .source(observed("servlet.config.annotation.InterceptorRegistry"))
                        .send(get(SCOPED + "tie"))
                        .expect(events("pre:A pre:B pre:C pre:T pre:S", "pre")),
                must("interceptors/on-304", "A 304 from an annotated method passes through all interceptors")
                        .source(AFTER_COMPLETION)
                        .needs(Feature.CONDITIONAL_ENTITY)
                        .send(get(ROOT + "tagged").header("If-None-Match", "\"v1\""))
                        .expect(status(304), chain(WHOLE)),
                must("interceptors/on-static-file", "Interceptors run for a static file, and also for its 304")
                        .source(reference("Interception", "webmvc/mvc-servlet/handlermapping-interceptor"))
                        .send("stopped", get(ROOT + "files/alphabet.txt").header("X-Stop-At", "B"))
                        .expect(status(403), chain("pre:A pre:B after:A"))
                        .send("full", get(ROOT + "files/alphabet.txt"))
                        .expect(status(200), chain(AROUND_NO_METHOD))
                        .after(get(ROOT + "files/alphabet.txt"), hasHeader("Last-Modified"))
                        .send(
                                "not-modified",
                                get(ROOT + "files/alphabet.txt").header("If-Modified-Since", received("Last-Modified")))
                        .expect(status(304), chain(AROUND_NO_METHOD)),
                must("interceptors/on-missing-file", "Interceptors run for a 404 from the resource handler")
                        .source(observed("servlet.resource.ResourceHttpRequestHandler"))
                        .given("interceptors/on-static-file")
                        .send(get(ROOT + "files/missing.txt"))
                        .expect(
                                status(404),
                                when(
                                        Trait.SILENT_NOT_FOUND,
                                        chain(AROUND_NO_METHOD),
                                        chain("pre:A pre:B pre:C after:C after:B after:A"))),
                must("interceptors/not-without-handler", "No interceptor runs for a path that no handler has")
                        .source(PRE_HANDLE)
                        .given("interceptors/pre-in-order")
                        .needs(Feature.INTERCEPTORS)
                        .send("missing", get("/conformance/annex/missing"))
                        .expect(status(404), chain(""))
                        .send("found", get("/conformance/annex/where"))
                        .expect(status(200), chain("pre:X post:X after:X")),
                must("interceptors/not-on-405", "No interceptor runs before a 405, since no handler was chosen")
                        .source(PRE_HANDLE, restApi("container.ContainerRequestFilter"))
                        .given("interceptors/pre-in-order")
                        .send(post(PLAIN))
                        .expect(status(405), chain("")),
                must("interceptors/on-error-dispatch", "The error dispatch runs the interceptors again")
                        .source(ERROR_PAGE)
                        .needs(Feature.ERROR_DISPATCH)
                        .send("unresolved", get(ROOT + "throw/unhandled").accept("application/json"))
                        .expect(status(500), errorChain(AROUND_NO_METHOD))
                        .send("sent-error", get(ROOT + "throw/gone").accept("application/json"))
                        .expect(status(410), errorChain(AROUND_NO_METHOD)),
                must(
                                "interceptors/no-error-dispatch-when-answered",
                                "An error status that a handler or interceptor sets itself starts no error dispatch")
                        .source(observed("servlet.DispatcherServlet"))
                        .given("interceptors/on-error-dispatch")
                        .send("resolved", get(ROOT + "throw/contested"))
                        .expect(status(409), errorChain(""))
                        .send("stopped", get(PLAIN).header("X-Stop-At", "B"))
                        .expect(status(403), errorChain("")),
                must(
                                "interceptors/by-method",
                                "An interceptor runs only for its included HTTP methods, and never for an excluded one")
                        .source(api("servlet.config.annotation.InterceptorRegistration#includeHttpMethods"))
                        .send("get", get(ROOT + "by-method"))
                        .expect(WITHOUT_S)
                        .send("post", post(ROOT + "by-method"))
                        .expect(events("pre:A pre:B pre:C pre:I pre:O", "pre"))
                        .send("put", put(ROOT + "by-method"))
                        .send("delete", request("DELETE", ROOT + "by-method"))
                        .expect(events("pre:A pre:B pre:C pre:O", "pre")),
                must("interceptors/on-empty-path", "An interceptor on /** also runs for the root path of its servlet")
                        .source(observed("servlet.handler.MappedInterceptor", Spring.Seen.SINCE_6))
                        .needs(Feature.INTERCEPTORS)
                        .send("slash", get("/conformance/annex/"))
                        .expect(status(200), chain("pre:X post:X after:X"))
                        .send("no-slash", get("/conformance/annex"))
                        .expect(status(200), chain("pre:X post:X after:X"))
                        .tolerate(Deviation.SERVLET_ROOT_MISSED, status(404), chain("")));
    }
}
