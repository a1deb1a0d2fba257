package dev.dispatchkit.suite.check.catalog.notfound;

import static dev.dispatchkit.suite.check.rule.Answers.allows;
import static dev.dispatchkit.suite.check.rule.Answers.bodyWithout;
import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.lists;
import static dev.dispatchkit.suite.check.rule.Answers.mediaType;
import static dev.dispatchkit.suite.check.rule.Answers.noBody;
import static dev.dispatchkit.suite.check.rule.Answers.noHeader;
import static dev.dispatchkit.suite.check.rule.Answers.noStackTrace;
import static dev.dispatchkit.suite.check.rule.Answers.omits;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.shows;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Answers.statusBelow;
import static dev.dispatchkit.suite.check.rule.Check.all;
import static dev.dispatchkit.suite.check.rule.Check.either;
import static dev.dispatchkit.suite.check.rule.Check.when;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.rest;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.Citation.servlet;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.check.rule.Spring.NO_STACK_TRACE;
import static dev.dispatchkit.suite.check.rule.Spring.STATUSES;
import static dev.dispatchkit.suite.check.rule.Spring.URI_PATTERNS;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.handlerMethods;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.check.rule.Spring.observedInBoot;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.head;
import static dev.dispatchkit.suite.core.http.Request.options;
import static dev.dispatchkit.suite.core.http.Request.post;
import static dev.dispatchkit.suite.core.http.Request.put;
import static dev.dispatchkit.suite.core.http.Request.request;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.catalog.conditional.Documents;
import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Spring;
import dev.dispatchkit.suite.check.rule.Trait;
import java.util.List;
import java.util.stream.IntStream;

/** 404, and the four statuses for a path that matches while something else does not. */
public final class Refusals {
    private static final String ROOT = "/conformance/not-found/";
    private static final String MISSING = ROOT + "missing";
    private static final String STRICT = ROOT + "strict";
    private static final String ANNEX = "/conformance/annex/";
    private static final String JSON = "application/json";
    private static final String PRIVATE = "X-Private";
    private static final String SECRET = "for-the-server-alone";
    private static final List<String> WRITES = List.of("POST", "PUT", "PATCH", "DELETE");
    private static final Citation MISMATCH = observed("servlet.mvc.method.RequestMappingInfoHandlerMapping");

    private Refusals() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("not-found/unknown-path", "A path that no mapping has gives 404")
                        .source(rfc9110("15.5.5"), rest("3.7.2"))
                        .send("plain", get(MISSING))
                        .send("deep", get(MISSING + "/a/b/c"))
                        .send("extension", get(MISSING + ".html"))
                        .send("query", get(MISSING + "?a=1"))
                        .expect(refused(404)),
                must("not-found/any-method", "An unknown path gives 404, and not 405, for writes too")
                        .source(STATUSES, rest("3.7.2"), rfc9110("15.5.5").should())
                        .send(Input.each(WRITES, method -> request(method, MISSING)))
                        .expect(refused(404))
                        .source(STATUSES, rest("3.7.2"))
                        .send("extension", request("PROPFIND", MISSING))
                        .expect(refused(404))
                        .but(rfc9110("9.1").should(), refused(404, 501))
                        .source(STATUSES, rest("3.7.2"), rfc9110("15.5.5").should())
                        .send("with-body", post(MISSING).body(JSON, "{"))
                        .expect(refused(404)),
                must("not-found/head", "HEAD on an unknown path gives 404 with no body")
                        .source(rfc9110("9.3.2"))
                        .send(head(MISSING))
                        .expect(refused(404), noBody()),
                must("not-found/options", "OPTIONS on an unknown path gives 404")
                        .source(STATUSES, rest("3.7.2"), rfc9110("15.5.5").should())
                        .send(options(MISSING))
                        .expect(refused(404)),
                must("not-found/near-miss", "A path that only resembles a mapping gives 404")
                        .source(URI_PATTERNS, rest("3.7.2"), COMMON)
                        .send("shorter", get(ROOT + "get-onl"))
                        .send("longer", get(ROOT + "get-only2"))
                        .send("child", get(ROOT + "get-only/x"))
                        .send("parent", get(ROOT + "items"))
                        .send("regex", get(ROOT + "digits/x"))
                        .send("regex-and-method", post(ROOT + "digits/x"))
                        .expect(refused(404)),
                must("not-found/any-accept", "An unknown path gives 404 whatever the request accepts")
                        .source(rfc9110("15.5.5"))
                        .send("json", get(MISSING).accept(JSON))
                        .send("html", get(MISSING).accept("text/html"))
                        .send("image", get(MISSING).accept("image/png"))
                        .expect(refused(404))
                        .source(observed("servlet.DispatcherServlet"))
                        .send("junk", get(MISSING).accept("junk"))
                        .send("empty", get(MISSING).accept(""))
                        .expect(refused(404))
                        .but(rfc9110("15.5.5"), refused(404, 400)),
                must("not-found/despite-preconditions", "An unknown path gives 404 whatever its preconditions")
                        .source(rfc9110("13.2.1"))
                        .send("star", get(MISSING).header("If-None-Match", "*"))
                        .send("date", get(MISSING).header("If-Modified-Since", Documents.LATER))
                        .send("if-match", put(MISSING).header("If-Match", "*"))
                        .expect(refused(404)),
                must("not-found/no-stack-trace", "The response to a rejected request shows no stack trace")
                        .source(NO_STACK_TRACE)
                        .send("404-json", get(MISSING).accept(JSON))
                        .send("404-html", get(MISSING).accept("text/html"))
                        .expect(status(404), noStackTrace())
                        .send("405", post(ROOT + "get-only").accept(JSON))
                        .expect(status(405), noStackTrace()),
                should("not-found/path-stays-text", "A 404 page does not echo the path as markup")
                        .source(
                                rfc9110("17.4"),
                                observedInBoot(
                                        "module/spring-boot-webmvc/src/main/java/org/springframework/boot/webmvc/autoconfigure/error/ErrorMvcAutoConfiguration"))
                        .send(get(MISSING + "%3Cb%3Ebold").accept("text/html"))
                        .expect(
                                status(404),
                                either(
                                        bodyWithout("<b>bold"),
                                        mediaType(JSON, "application/problem+json", "text/plain"))),
                must("not-found/headers-stay-private", "A 404 does not echo the request's headers as response headers")
                        .source(observed("servlet.NoHandlerFoundException"))
                        .send("unknown-path", get(MISSING).header(PRIVATE, SECRET))
                        .send("raised", get(ROOT + "own/no-handler").header(PRIVATE, SECRET))
                        .expect(refused(404), noHeader(PRIVATE)),
                should("not-found/refused-trace", "A TRACE that is refused is not carried out by the error page")
                        .source(rfc9110("9.3.8"), observed("servlet.FrameworkServlet", Spring.Seen.SINCE_6))
                        .send(request("TRACE", ROOT + "get-only").header(PRIVATE, SECRET))
                        .expect(either(status(200), all(either(statusBelow(500), status(501)), bodyWithout(SECRET))))
                        .tolerate(Deviation.ERROR_PAGE_ECHOES_TRACE, status(405), mediaType("message/http")),
                should("not-found/wrong-method", "A known path with another method gives 405")
                        .source(rfc9110("9.1"), STATUSES, rest("3.7.2"))
                        .needs(Feature.WRONG_METHODS)
                        .send(Input.each(WRITES, method -> request(method, ROOT + "get-only")))
                        .send("get", get(ROOT + "post-only"))
                        .send("head", head(ROOT + "post-only"))
                        .send("pattern", post(ROOT + "items/7"))
                        .expect(refused(405)),
                should("not-found/unknown-method", "An extension method on a known path gives 405 or 501")
                        .source(rfc9110("9.1"), observed("servlet.FrameworkServlet"), rest("3.7.2"))
                        .needs(Feature.WRONG_METHODS)
                        .send("propfind", request("PROPFIND", ROOT + "get-only"))
                        .send("invented", request("FROB", ROOT + "get-only"))
                        .expect(refused(405, 501)),
                must("not-found/allow", "A 405 lists the path's methods in Allow")
                        .source(rfc9110("15.5.6"))
                        .needs(Feature.WRONG_METHODS)
                        .send("get", post(ROOT + "get-only"))
                        .expect(status(405), allows("GET"))
                        .send("post", get(ROOT + "post-only"))
                        .expect(status(405), allows("POST")),
                must("not-found/allow-joins-mappings", "Allow has the methods of every mapping whose pattern matches")
                        .source(rfc9110("10.2.1"))
                        .send("one-path", post(ROOT + "several"))
                        .expect(status(405), allows("GET", "PUT", "DELETE"))
                        .source(MISMATCH)
                        .send("literal-and-pattern", put(ROOT + "items/special"))
                        .expect(status(405), allows("GET", "POST"))
                        .but(
                                rest("3.7.2"),
                                "Allow has the methods of the one template that was picked",
                                status(405),
                                allows("POST")),
                must("not-found/wrong-content-type", "A Content-Type that no mapping consumes gives 415")
                        .source(rfc9110("15.5.16"), rest("3.7.2"))
                        .send("other", post(ROOT + "split").body("text/csv", "x"))
                        .expect(refused(415))
                        .source(MISMATCH)
                        .send("absent", post(ROOT + "split").untypedBody("x"))
                        .expect(refused(415))
                        .but(
                                rest("3.5"),
                                "A body without a Content-Type matches whatever a method consumes",
                                handledBy("split-json"))
                        .send("junk", post(ROOT + "split").body("junk", "x"))
                        .expect(refused(415))
                        .but(rfc9110("15.5.16"), refused(415, 400))
                        .source(rfc9110("15.5.16"), rest("3.7.2"))
                        .send("of-other-method", post(ROOT + "split").body("text/plain", "x"))
                        .source(MISMATCH, rest("3.7.2"))
                        .send(
                                "unacceptable-too",
                                post(ROOT + "split").body("text/csv", "x").accept("text/csv"))
                        .expect(refused(415)),
                should("not-found/415-names-types", "A 415 lists the types that the mapping consumes in Accept")
                        .source(observed("servlet.mvc.support.DefaultHandlerExceptionResolver")
                                .should())
                        .send(post(ROOT + "split").body("text/csv", "x"))
                        .expect(status(415), lists("Accept", JSON)),
                must("not-found/unacceptable", "An Accept that no mapping can satisfy gives 406")
                        .source(STATUSES, rest("3.7.2"))
                        .send("other", get(ROOT + "json").accept("text/csv"))
                        .send("range", get(ROOT + "json").accept("image/*"))
                        .expect(refused(406))
                        .source(observed("servlet.mvc.condition.ProducesRequestCondition"))
                        .send("junk", get(ROOT + "json").accept("junk"))
                        .expect(refused(406, 400)),
                must("not-found/unusual-accept", "An unusual Accept that covers the type is served")
                        .source(rfc9110("12.5.1"))
                        .send(
                                "browser",
                                get(ROOT + "json")
                                        .accept("text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"))
                        .source(observed("accept.HeaderContentNegotiationStrategy"))
                        .send(
                                "old-java",
                                get(ROOT + "json").accept("text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2"))
                        .source(rfc9110("5.6.1.2"))
                        .send("empty-member", get(ROOT + "json").accept("text/csv, , application/json"))
                        .source(api("bind.annotation.RequestMapping#produces"))
                        .send("charset", get(ROOT + "json").accept("application/json;charset=UTF-8"))
                        .expect(handledBy("json")),
                must("not-found/missing-param", "An unmet params condition gives 400")
                        .source(MISMATCH)
                        .send("absent", get(ROOT + "needs-value"))
                        .send("other-value", get(ROOT + "needs-value?mode=slow"))
                        .expect(refused(400))
                        .send("met", get(ROOT + "needs-value?mode=fast"))
                        .expect(handledBy("needs-value")),
                must("not-found/missing-header", "An unmet headers condition gives 404")
                        .source(MISMATCH)
                        .send("absent", get(ROOT + "needs-header"))
                        .expect(refused(404))
                        .send("met", get(ROOT + "needs-header").header("X-Key", "1"))
                        .expect(handledBy("needs-header")),
                must("not-found/405-before-415", "A wrong method is reported before a wrong Content-Type")
                        .source(MISMATCH, rest("3.7.2"))
                        .needs(Feature.WRONG_METHODS)
                        .send("all-wrong", put(STRICT).body("text/csv", "x").accept("text/csv"))
                        .send("form", post(ROOT + "get-only").body("application/x-www-form-urlencoded", "a=1"))
                        .expect(refused(405)),
                must("not-found/415-before-406", "A wrong Content-Type is reported before an unacceptable type")
                        .source(MISMATCH, rest("3.7.2"))
                        .send(post(STRICT).body("text/csv", "x").accept("text/csv"))
                        .expect(refused(415)),
                must("not-found/406-before-400", "An unacceptable type is reported before an unmet params condition")
                        .source(MISMATCH)
                        .send("both", post(STRICT).body(JSON, "{}").accept("text/csv"))
                        .expect(refused(406))
                        .send("params-alone", post(STRICT).body(JSON, "{}").accept(JSON))
                        .expect(refused(400))
                        .send("neither", post(STRICT + "?key").body(JSON, "{}").accept(JSON))
                        .expect(handledBy("strict")),
                must(
                                "not-found/closest-mapping-decides",
                                "The error status is decided by the mappings that met the earlier conditions")
                        .source(MISMATCH, rest("3.7.2"))
                        .send(post(ROOT + "split").body(JSON, "{}").accept("text/csv"))
                        .expect(refused(406)),
                must("not-found/own-404-stands", "A handler's own 404 is the response, and no other mapping is tried")
                        .source(handlerMethods("ResponseEntity", "responseentity"), rest("3.3.3"), COMMON)
                        .send("entity", get(ROOT + "own/entity"))
                        .expect(handledBy(404, "own-entity"), shows("handler", "own-entity"))
                        .source(servlet("5.5", "Convenience Methods"))
                        .send("send-error", get(ROOT + "own/send-error"))
                        .source(api("servlet.mvc.annotation.ResponseStatusExceptionResolver"), rest("3.3.4"))
                        .send("exception", get(ROOT + "own/exception"))
                        .expect(refused(404)),
                must(
                                "not-found/advice-for-missing-handler",
                                "A missing handler raises an exception that a global advice can handle")
                        .source(reference("Processing", "webmvc/mvc-servlet/sequence#mvc-disp-servlet-init-params-tbl"))
                        .send("get", get(ANNEX + "missing"))
                        .send("post", post(ANNEX + "missing"))
                        .expect(when(Trait.SILENT_NOT_FOUND, refused(404), handledBy(404, "missing-handler-advice"))),
                must(
                                "not-found/advice-for-wrong-method",
                                "If no handler was chosen, only a global advice can handle the exception, and never a controller")
                        .source(observed("servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver"))
                        .send(post(ANNEX + "where"))
                        .expect(handledBy(409, "wrong-method-advice")),
                should("not-found/odd-media-types", "An unusual or very long media type gives no server error")
                        .source(rfc9110("15.6"), observed("accept.HeaderContentNegotiationStrategy"))
                        .send(
                                "long-accept",
                                get(ROOT + "json")
                                        .accept(IntStream.range(0, 60)
                                                .mapToObj(i -> "text/x" + i)
                                                .collect(joining(", ", "", ", " + JSON))))
                        .send(
                                "long-accept-for-body",
                                get("/conformance/views/object")
                                        .accept(IntStream.range(0, 60)
                                                .mapToObj(i -> "application/x" + i + "+json")
                                                .collect(joining(", "))))
                        .send("accept-charset", get(ROOT + "json").accept(JSON + ";charset=unheard-of"))
                        .send("accept-open-quote", get(ROOT + "json").accept(JSON + ";a=\""))
                        .send("accept-bare-star", get(ROOT + "json").accept("*"))
                        .send("body-range", post(ROOT + "split").body("application/*", "{}"))
                        .expect(statusBelow(500), noStackTrace()),
                must("not-found/415-keeps-methods-apart", "A 415 does not name a type that only another method takes")
                        .source(MISMATCH)
                        .given("not-found/415-names-types")
                        .send(post(ROOT + "split").body("text/csv", "x"))
                        .expect(status(415), omits("Accept", "text/plain")),
                must(
                                "not-found/advice-told-of-types",
                                "The exception for a 415 holds the request's media type, and the exception for a 406 holds the types that could be produced")
                        .source(MISMATCH)
                        .send("unsupported", post(ANNEX + "typed").body("image/png", "x"))
                        .expect(handledBy(409, "unsupported-advice"), shows("type", "image/png"))
                        .send(
                                "unacceptable",
                                post(ANNEX + "typed").body(JSON, "{}").accept("image/png"))
                        .expect(handledBy(409, "unacceptable-advice"), shows("available", "[application/json]")));
    }
}
