package dev.dispatchkit.suite.check.catalog.matching;

import static dev.dispatchkit.suite.check.rule.Answers.allows;
import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.lengthOfFirstOrAbsent;
import static dev.dispatchkit.suite.check.rule.Answers.lists;
import static dev.dispatchkit.suite.check.rule.Answers.noBody;
import static dev.dispatchkit.suite.check.rule.Answers.omits;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.same;
import static dev.dispatchkit.suite.check.rule.Answers.shows;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.rest;
import static dev.dispatchkit.suite.check.rule.Citation.rfc;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.check.rule.Spring.HEAD_AND_OPTIONS;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.head;
import static dev.dispatchkit.suite.core.http.Request.options;
import static dev.dispatchkit.suite.core.http.Request.post;
import static dev.dispatchkit.suite.core.http.Request.put;
import static dev.dispatchkit.suite.core.http.Request.request;

import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** The request method, with the implied HEAD and OPTIONS. */
public final class Methods {
    private static final String ROOT = "/conformance/matching/methods/";
    private static final String QUERY = "/conformance/matching/query";

    private Methods() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("matching/method-picks-handler", "Each method reaches its own handler")
                        .source(api("bind.annotation.RequestMapping#method"), rest("3.7.2"), COMMON)
                        .send("get", get(ROOT + "each"))
                        .expect(handledBy("each-get"))
                        .send("post", post(ROOT + "each"))
                        .expect(handledBy("each-post"))
                        .send("put", put(ROOT + "each"))
                        .expect(handledBy("each-put"))
                        .send("patch", request("PATCH", ROOT + "each"))
                        .expect(handledBy("each-patch"))
                        .send("delete", request("DELETE", ROOT + "each"))
                        .expect(handledBy("each-delete")),
                must("matching/several-methods", "A mapping with several methods takes each of them")
                        .source(api("bind.annotation.RequestMapping#method"), rest("3.7.2"), COMMON)
                        .send(Input.each(List.of("POST", "PUT"), method -> request(method, ROOT + "two")))
                        .expect(handledBy("post-or-put")),
                must("matching/any-method", "A mapping that names no method takes all the usual ones")
                        .source(reference(
                                "@RequestMapping",
                                "webmvc/mvc-controller/ann-requestmapping#mvc-ann-requestmapping-annotation"))
                        .send(Input.each(
                                List.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"),
                                method -> request(method, ROOT + "any")))
                        .expect(handledBy("any")),
                must("matching/extension-method", "A mapping that names no method takes extension methods too")
                        .source(observed("servlet.FrameworkServlet"))
                        .send(Input.each(
                                List.of("PROPFIND", "MKCOL", "REPORT", "PURGE"),
                                method -> request(method, ROOT + "any")))
                        .expect(handledBy("any"))
                        .send("beside-get", request("PROPFIND", ROOT + "narrow"))
                        .expect(handledBy("narrow-any")),
                must(
                                "matching/no-method-override",
                                "A header or parameter does not change the method unless the application asks for that")
                        .source(rfc9110("9.2.1"))
                        .given("matching/method-picks-handler")
                        .send("header", get(ROOT + "each").header("X-HTTP-Method-Override", "DELETE"))
                        .send("parameter", get(ROOT + "each?_method=DELETE"))
                        .expect(handledBy("each-get")),
                must("matching/implied-head", "A GET mapping answers HEAD, with the same headers and no body")
                        .source(HEAD_AND_OPTIONS, rest("3.3.5"))
                        .after(get(ROOT + "get"))
                        .send(head(ROOT + "get"))
                        .expect(handledBy("get-only"), noBody(), same("Content-Type"), lengthOfFirstOrAbsent())
                        .but(rfc9110("9.1"), "HEAD is answered wherever GET is, with no body", status(200), noBody()),
                must("matching/explicit-head", "An explicit HEAD mapping beats the HEAD that a GET mapping implies")
                        .source(HEAD_AND_OPTIONS, rest("3.3.5"), COMMON)
                        .send(head(ROOT + "explicit"))
                        .expect(handledBy("explicit-head")),
                must("matching/implied-head-beats-any", "For HEAD, a GET mapping beats one for any method")
                        .source(observed("servlet.mvc.method.RequestMappingInfo"))
                        .send(head(ROOT + "narrow"))
                        .expect(handledBy("narrow-get")),
                must("matching/implied-options", "OPTIONS is answered with the methods of all mappings on the path")
                        .source(HEAD_AND_OPTIONS)
                        .send("get", options(ROOT + "get"))
                        .expect(refused(200, 204), allows("GET", "HEAD", "OPTIONS"))
                        .but(rest("3.3.5"), refused(200, 204), allows("GET"))
                        .send("no-get", options(ROOT + "two"))
                        .expect(refused(200, 204), allows("POST", "PUT", "OPTIONS"))
                        .but(rest("3.3.5"), refused(200, 204), allows("POST", "PUT"))
                        .send("several", options(ROOT + "each"))
                        .expect(refused(200, 204), allows("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"))
                        .but(rest("3.3.5"), refused(200, 204), allows("GET", "POST", "PUT", "PATCH", "DELETE")),
                must(
                                "matching/options-for-any-method",
                                "OPTIONS does not run a handler that names no method, and lists the usual methods")
                        .source(HEAD_AND_OPTIONS)
                        .send(options(ROOT + "any"))
                        .expect(
                                refused(200, 204),
                                lists("Allow", "GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS")),
                must("matching/explicit-options", "An explicit OPTIONS mapping answers in place of the implied one")
                        .source(HEAD_AND_OPTIONS, rest("3.3.5"), COMMON)
                        .send(options(ROOT + "explicit"))
                        .expect(handledBy("explicit-options")),
                should(
                                "matching/options-names-patch-types",
                                "The automatic response to OPTIONS lists the media types that PATCH consumes")
                        .source(rfc(5789, "3.1"))
                        .send(options(ROOT + "typed"))
                        .expect(status(200, 204), lists("Accept-Patch", "application/merge-patch+json")),
                must(
                                "matching/options-keeps-types-apart",
                                "The automatic response to OPTIONS does not offer one method's media types for another method")
                        .source(observed("servlet.mvc.method.RequestMappingInfoHandlerMapping"))
                        .given("matching/options-names-patch-types")
                        .send(options(ROOT + "typed"))
                        .expect(status(200, 204), omits("Accept-Patch", "text/csv"), omits("Accept-Query", "text/csv")),
                must("matching/query-method", "A QUERY reaches its mapping with its body, and a GET does not")
                        .source(rfc(10008, "2"))
                        .send("query", request("QUERY", QUERY).body("text/plain", "cats"))
                        .expect(handledBy("query"), shows("text", "cats"))
                        .send("other-type", request("QUERY", QUERY).body("text/csv", "cats"))
                        .expect(refused(415))
                        .send("get", get(QUERY))
                        .expect(refused(405), lists("Allow", "QUERY")),
                should("matching/accept-query", "OPTIONS and HEAD on a QUERY mapping name its method and its types")
                        .source(rfc(10008, "3"))
                        .send("options", options(QUERY))
                        .send("head", head(QUERY))
                        .expect(lists("Allow", "QUERY"), lists("Accept-Query", "text/plain")));
    }
}
