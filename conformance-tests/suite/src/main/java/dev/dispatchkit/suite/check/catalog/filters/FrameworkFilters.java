package dev.dispatchkit.suite.check.catalog.filters;

import static dev.dispatchkit.suite.check.rule.Answers.body;
import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.hasHeader;
import static dev.dispatchkit.suite.check.rule.Answers.header;
import static dev.dispatchkit.suite.check.rule.Answers.locationMatching;
import static dev.dispatchkit.suite.check.rule.Answers.noBody;
import static dev.dispatchkit.suite.check.rule.Answers.noHeader;
import static dev.dispatchkit.suite.check.rule.Answers.redirectsTo;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Answers.statusBelow;
import static dev.dispatchkit.suite.check.rule.Bodies.lines;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.Feature.EXTRAS;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.options;
import static dev.dispatchkit.suite.core.http.Request.post;
import static dev.dispatchkit.suite.core.http.Request.put;
import static dev.dispatchkit.suite.core.http.Request.received;
import static dev.dispatchkit.suite.core.http.Request.request;

import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.core.http.Request;
import java.util.List;

/** Each of Spring's own filters does what it says, and leaves the rest of the exchange alone. */
public final class FrameworkFilters {
    private static final String ROOT = EXTRAS + "filters/";
    private static final Request WHERE = get(ROOT + "forwarded/where");
    private static final Citation FORWARDED =
            reference("Forwarded Headers", "webmvc/filters#filters-forwarded-headers");
    private static final Citation ETAG = reference("Shallow ETag", "webmvc/filters#filters-shallow-etag");
    private static final Check REDIRECTED = status(301, 302, 303, 307, 308);

    private FrameworkFilters() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("filters/forwarded-origin", "The request has the scheme, host and port from the forwarded headers")
                        .source(FORWARDED)
                        .send(
                                "standard",
                                WHERE.header(
                                        "Forwarded",
                                        "proto=https;host=\"shop.example:8443\", proto=http;host=inner.example"))
                        .send(
                                "separate",
                                WHERE.header("X-Forwarded-Proto", "https")
                                        .header("X-Forwarded-Host", "shop.example")
                                        .header("X-Forwarded-Port", "8443"))
                        .send(
                                "lists",
                                WHERE.header("X-Forwarded-Proto", "https, http")
                                        .header("X-Forwarded-Host", "shop.example:8443, inner.example"))
                        .expect(lines(
                                "origin=https://shop.example:8443",
                                "link=https://shop.example:8443",
                                "secure=true",
                                "told=null"))
                        .send(
                                "default-port",
                                WHERE.header("X-Forwarded-Ssl", "on").header("X-Forwarded-Host", "shop.example"))
                        .expect(lines("origin=https://shop.example:443", "link=https://shop.example"))
                        .send(
                                "ipv6",
                                WHERE.header("X-Forwarded-Proto", "http").header("X-Forwarded-Host", "[2001:db8::1]"))
                        .expect(lines("origin=http://[2001:db8::1]:80")),
                must("filters/forwarded-client", "The request has the client address from the forwarded headers")
                        .source(FORWARDED)
                        .send("standard", WHERE.header("Forwarded", "for=\"192.0.2.7:4711\", for=192.0.2.8"))
                        .send("separate", WHERE.header("X-Forwarded-For", "192.0.2.7, 192.0.2.8"))
                        .expect(lines("client=192.0.2.7")),
                must(
                                "filters/forwarded-prefix",
                                "X-Forwarded-Prefix becomes the context path, and is part of a redirect")
                        .source(FORWARDED)
                        .send("plain", WHERE.header("X-Forwarded-Prefix", "/shop"))
                        .send("slash", WHERE.header("X-Forwarded-Prefix", "/shop/"))
                        .expect(lines("prefix=/shop"))
                        .send(
                                "redirect",
                                get(ROOT + "forwarded/redirect")
                                        .header("X-Forwarded-Host", "shop.example")
                                        .header("X-Forwarded-Prefix", "/shop"))
                        .expect(
                                REDIRECTED,
                                locationMatching(
                                        "the host and the prefix",
                                        "http://shop.example/shop/.*forwarded/show\\?a=b%20c"))
                        .send(
                                "rooted-redirect",
                                get(ROOT + "forwarded/redirect?rooted=true").header("X-Forwarded-Host", "shop.example"))
                        .expect(REDIRECTED, header("Location", "http://shop.example/landing?a=b%20c#top")),
                should("filters/forwarded-junk", "A forwarded header that is malformed gives no server error")
                        .source(rfc9110("15.6"))
                        .send("port", WHERE.header("X-Forwarded-Port", "junk"))
                        .send("host", WHERE.header("Forwarded", "host=\"shop.example:junk\""))
                        .expect(statusBelow(500)),
                must("filters/hidden-method", "A POST's _method makes it a PUT, PATCH or DELETE, and nothing else")
                        .source(api("filter.HiddenHttpMethodFilter"))
                        .send("delete", post(ROOT + "hidden-method/show").form("_method=delete&item=tea"))
                        .expect(lines("method=DELETE", "item=[tea]"))
                        .send("trace", post(ROOT + "hidden-method/show").form("_method=TRACE"))
                        .send("junk", post(ROOT + "hidden-method/show").form("_method=a+b"))
                        .expect(lines("method=POST"))
                        .send("on-get", get(ROOT + "hidden-method/show?_method=DELETE"))
                        .expect(lines("method=GET")),
                must(
                                "filters/form-content",
                                "The form body of a PUT, PATCH or DELETE is read as parameters, after the query parameters")
                        .source(reference("Form Data", "webmvc/filters#filters-http-put"))
                        .send(Input.each(
                                List.of("PUT", "PATCH", "DELETE"),
                                method -> request(method, ROOT + "form-content/show?item=a")
                                        .form("item=caf%C3%A9&other")))
                        .expect(lines("item=[a, café]"))
                        .send("other-type", put(ROOT + "form-content/show").body("text/plain", "item=a"))
                        .expect(lines("item=null")),
                must("filters/forced-encoding", "A forced character encoding is used for a form that names no charset")
                        .source(api("filter.CharacterEncodingFilter"))
                        .send(post(ROOT + "encoding/show").form("item=caf%C3%A9"))
                        .expect(lines("item=[café]")),
                must(
                                "filters/other-encoding",
                                "A form in another charset has the same values as parameters and as the body")
                        .source(api("filter.CharacterEncodingFilter"))
                        .send(Input.each(
                                List.of("show", "form"),
                                route -> post(ROOT + "latin/" + route)
                                        .body("application/x-www-form-urlencoded;charset=ISO-8859-1", "item=caf%E9")))
                        .expect(lines("item=[café]")),
                must("filters/relative-redirect", "A redirect stays relative")
                        .source(api("filter.RelativeRedirectFilter"))
                        .send(get(ROOT + "relative/redirect"))
                        .expect(REDIRECTED, header("Location", "show?a=b%20c")),
                must(
                                "filters/logging-keeps-body",
                                "A filter that logs the start of a body still passes the whole body to the handler")
                        .source(api("filter.AbstractRequestLoggingFilter#setIncludePayload"))
                        .send(
                                "text",
                                post(ROOT + "logging/text").body("text/plain;charset=UTF-8", "more than eight bytes"))
                        .expect(lines("text=more than eight bytes"))
                        .send("form", post(ROOT + "logging/show?item=a").form("item=more+than+eight"))
                        .expect(lines("item=[a, more than eight]")),
                must(
                                "filters/cors",
                                "The CORS filter grants its origin, answers its preflight, and refuses another origin")
                        .source(reference("CORS Filter", "webmvc-cors#mvc-cors-filter"))
                        .send("request", get(ROOT + "cors/show").header("Origin", "https://friend.example"))
                        .send("later", get(ROOT + "cors/later").header("Origin", "https://friend.example"))
                        .send(
                                "preflight",
                                options(ROOT + "cors/show")
                                        .header("Origin", "https://friend.example")
                                        .header("Access-Control-Request-Method", "PUT"))
                        .expect(header("Access-Control-Allow-Origin", "https://friend.example"))
                        .send("stranger", get(ROOT + "cors/show").header("Origin", "https://stranger.example"))
                        .expect(refused(403)),
                must(
                                "filters/etag-any-writer",
                                "The ETag filter also generates an ETag for an asynchronous response, and for one written to a Writer")
                        .source(ETAG)
                        .after(get(ROOT + "etag/later"), hasHeader("ETag"), lines("handler=later"))
                        .send("async", get(ROOT + "etag/later").header("If-None-Match", received("ETag")))
                        .after(get(ROOT + "etag/written"), hasHeader("ETag"), body("café"))
                        .send("writer", get(ROOT + "etag/written").header("If-None-Match", received("ETag")))
                        .expect(status(304), noBody()),
                must(
                                "filters/etag-lets-through",
                                "The ETag filter passes on a stream or a sendError response without an ETag")
                        .source(api("filter.ShallowEtagHeaderFilter#disableContentCaching"))
                        .send("async-stream", get(ROOT + "etag/streamed"))
                        .expect(body("streamed"), noHeader("ETag"))
                        .send("error", get(ROOT + "etag/refused"))
                        .expect(status(410), noHeader("ETag")),
                must(
                                "filters/trailing-slash",
                                "With the trailing-slash filter, a path with a trailing slash is handled like the path without one")
                        .source(reference("URL Handler", "webmvc/filters#filters.url-handler"))
                        .send("get", get(ROOT + "slash/show/?item=a"))
                        .send("form", post(ROOT + "slash/show/").form("item=a"))
                        .expect(lines("item=[a]"))
                        .send("async", get(ROOT + "slash/later/"))
                        .expect(handledBy("later")),
                must(
                                "filters/trailing-slash-redirect",
                                "The redirect for a trailing slash leads to the path without one, with the same query")
                        .source(reference("URL Handler", "webmvc/filters#filters.url-handler"))
                        .tabled()
                        .send("plain", get(ROOT + "slash/moved/"))
                        .expect(status(308), redirectsTo(ROOT + "slash/moved"))
                        .send("query", get(ROOT + "slash/moved/?a=%20b"))
                        .expect(status(308), redirectsTo(ROOT + "slash/moved?a=%20b")));
    }
}
