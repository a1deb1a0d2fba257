package dev.dispatchkit.suite.check.catalog.cors;

import static dev.dispatchkit.suite.check.rule.Answers.allows;
import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.header;
import static dev.dispatchkit.suite.check.rule.Answers.lists;
import static dev.dispatchkit.suite.check.rule.Answers.noHandler;
import static dev.dispatchkit.suite.check.rule.Answers.noHeader;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Answers.statusBelow;
import static dev.dispatchkit.suite.check.rule.Check.all;
import static dev.dispatchkit.suite.check.rule.Check.either;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.check.rule.Traces.chain;
import static dev.dispatchkit.suite.check.rule.Traces.events;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.options;
import static dev.dispatchkit.suite.core.http.Request.put;

import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Spring;
import dev.dispatchkit.suite.core.http.Request;
import java.util.List;

/** Preflights and cross-origin requests. */
public final class CrossOrigin {
    private static final String ROOT = "/conformance/cors/";
    private static final String FRIEND = "https://friend.example";
    private static final String PARTNER = "https://partner.example";
    private static final String ANONYMOUS = "https://stranger.example";
    private static final String ALLOW_ORIGIN = "Access-Control-Allow-Origin";
    private static final String REQUEST_HEADERS = "Access-Control-Request-Headers";
    private static final Check DENIED = all(noHandler(), noHeader(ALLOW_ORIGIN), statusBelow(500));
    private static final Citation CROSS_ORIGIN = api("bind.annotation.CrossOrigin");
    private static final Citation PROCESSING = reference("CORS: Processing", "webmvc-cors#mvc-cors-processing");

    private CrossOrigin() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("cors/open-to-all", "@CrossOrigin with no settings lets every origin read, without credentials")
                        .source(CROSS_ORIGIN, COMMON)
                        .send(from(ANONYMOUS, "open"))
                        .expect(
                                handledBy("open"),
                                header(ALLOW_ORIGIN, "*"),
                                noHeader("Access-Control-Allow-Credentials")),
                must(
                                "cors/listed-origin",
                                "A listed origin is named in the response, with the credentials and exposed headers that are set")
                        .source(CROSS_ORIGIN, COMMON)
                        .send(from(FRIEND, "restricted"))
                        .expect(
                                handledBy("restricted"),
                                header(ALLOW_ORIGIN, FRIEND),
                                header("Access-Control-Allow-Credentials", "true"),
                                lists("Access-Control-Expose-Headers", "X-Handler")),
                must("cors/other-origin", "A request from any other origin gives 403, and the handler does not run")
                        .source(api("cors.DefaultCorsProcessor#rejectRequest"))
                        .given("cors/listed-origin")
                        .send("stranger", from(ANONYMOUS, "restricted"))
                        .send("longer-host", from(FRIEND + ".stranger.example", "restricted"))
                        .send("other-scheme", from("http://friend.example", "restricted"))
                        .send("other-port", from(FRIEND + ":8443", "restricted"))
                        .send("null", from("null", "restricted"))
                        .expect(status(403), DENIED, chain("")),
                must("cors/origin-pattern", "An origin pattern admits the origins that it matches as a whole")
                        .source(api("cors.CorsConfiguration#setAllowedOriginPatterns"))
                        .send("subdomain", from("https://app.friend.example", "pattern"))
                        .expect(handledBy("pattern"), header(ALLOW_ORIGIN, "https://app.friend.example"))
                        .send("lookalike", from("https://app.friendxexample", "pattern"))
                        .send("longer-host", from("https://app.friend.example.stranger.example", "pattern"))
                        .expect(DENIED),
                must("cors/no-origin", "A request without Origin is served with no CORS grant")
                        .source(observed("cors.DefaultCorsProcessor"))
                        .send(get(ROOT + "restricted"))
                        .expect(handledBy("restricted"), noHeader(ALLOW_ORIGIN)),
                should(
                                "cors/varies-by-origin",
                                "A response that depends on the origin has Vary: Origin, even for a request without an Origin")
                        .source(rfc9110("12.5.5"), observed("cors.DefaultCorsProcessor"))
                        .send("with", from(FRIEND, "restricted"))
                        .send("without", get(ROOT + "restricted"))
                        .expect(status(200), lists("Vary", "Origin")),
                should("cors/vary-joined", "A handler's own Vary is added to Vary: Origin, and does not replace it")
                        .source(rfc9110("12.5.5"), observed("servlet.mvc.method.annotation.HttpEntityMethodProcessor"))
                        .send(from(FRIEND, "varied"))
                        .expect(handledBy("varied"), lists("Vary", "Origin", "Accept-Language")),
                must("cors/closed-by-default", "A mapping without CORS settings grants nothing")
                        .source(PROCESSING, COMMON)
                        .given("cors/listed-origin")
                        .send("request", from(FRIEND, "closed"))
                        .expect(handledBy("closed"), noHeader(ALLOW_ORIGIN))
                        .send("preflight", preflight(FRIEND, "GET", "closed"))
                        .expect(DENIED),
                must("cors/preflight", "A preflight is granted without running the handler")
                        .source(PROCESSING, COMMON)
                        .send(preflight(FRIEND, "PUT", "restricted"))
                        .expect(
                                granted(FRIEND),
                                lists("Access-Control-Allow-Methods", "PUT"),
                                header("Access-Control-Allow-Credentials", "true"),
                                chain("")),
                must(
                                "cors/preflight-max-age",
                                "A preflight may be cached for the configured time, and otherwise for 30 minutes")
                        .source(api("bind.annotation.CrossOrigin#maxAge"))
                        .send("set", preflight(FRIEND, "PUT", "restricted"))
                        .expect(status(200, 204), header("Access-Control-Max-Age", "600"))
                        .send("default", preflight(FRIEND, "PUT", "open"))
                        .expect(status(200, 204), header("Access-Control-Max-Age", "1800")),
                must("cors/preflight-other-origin", "A preflight from an origin that is not listed is denied")
                        .source(CROSS_ORIGIN, COMMON)
                        .given("cors/preflight")
                        .send(preflight(ANONYMOUS, "PUT", "restricted"))
                        .expect(DENIED),
                must(
                                "cors/preflight-other-method",
                                "A preflight for a method that is not mapped, or not listed, is denied")
                        .source(api("bind.annotation.CrossOrigin#methods"))
                        .given("cors/preflight")
                        .send("not-mapped", preflight(FRIEND, "DELETE", "open"))
                        .send("not-listed", preflight(FRIEND, "PUT", "get-allowed"))
                        .expect(DENIED)
                        .send("listed", preflight(FRIEND, "GET", "get-allowed"))
                        .expect(granted("*")),
                must(
                                "cors/preflight-headers",
                                "A preflight is granted the headers that are allowed, and denied for another")
                        .source(api("bind.annotation.CrossOrigin#allowedHeaders"))
                        .send("listed", preflight(FRIEND, "PUT", "restricted").header(REQUEST_HEADERS, "x-allowed"))
                        .expect(granted(FRIEND), lists("Access-Control-Allow-Headers", "X-Allowed"))
                        .send("any", preflight(FRIEND, "PUT", "open").header(REQUEST_HEADERS, "x-one, x-two"))
                        .expect(granted("*"), lists("Access-Control-Allow-Headers", "X-One", "X-Two"))
                        .send("other", preflight(FRIEND, "PUT", "restricted").header(REQUEST_HEADERS, "x-other"))
                        .expect(DENIED),
                must(
                                "cors/settings-per-mapping",
                                "A preflight gets the settings of the mapping for the method that it asks about")
                        .source(observed("servlet.handler.AbstractHandlerMethodMapping"))
                        .send("get", preflight(FRIEND, "GET", "split"))
                        .expect(granted(FRIEND))
                        .send("put", preflight(PARTNER, "PUT", "split"))
                        .expect(granted(PARTNER))
                        .send("crossed", preflight(FRIEND, "PUT", "split"))
                        .expect(DENIED),
                must(
                                "cors/preflight-with-several-matches",
                                "A preflight is granted if several mappings would match, although it lacks the headers and media types that they require")
                        .source(observed("servlet.handler.AbstractHandlerMethodMapping"))
                        .send(preflight(FRIEND, "PUT", "several").header(REQUEST_HEADERS, "x-key, content-type"))
                        .expect(either(granted(FRIEND), granted("*")), lists("Access-Control-Allow-Headers", "X-Key")),
                must(
                                "cors/class-and-method",
                                "A method's CORS origins are added to those of its class, and its single-valued settings replace those of the class")
                        .source(CROSS_ORIGIN)
                        .send("inherited", preflight(FRIEND, "GET", "class/inherits"))
                        .expect(granted(FRIEND), header("Access-Control-Max-Age", "60"))
                        .send("kept", preflight(FRIEND, "GET", "class/adds"))
                        .expect(granted(FRIEND), header("Access-Control-Max-Age", "120"))
                        .send("added", preflight(PARTNER, "GET", "class/adds"))
                        .expect(granted(PARTNER))
                        .send("not-shared", preflight(PARTNER, "GET", "class/inherits"))
                        .expect(DENIED),
                must(
                                "cors/plain-options",
                                "An OPTIONS request without Access-Control-Request-Method is not a preflight")
                        .source(api("cors.CorsUtils#isPreFlightRequest"))
                        .send(options(ROOT + "open").header("Origin", FRIEND))
                        .expect(refused(200, 204), allows("GET", "PUT"), noHeader("Access-Control-Allow-Methods")),
                must("cors/before-interceptors", "The CORS headers are there even if an interceptor stops the request")
                        .source(observed("servlet.handler.AbstractHandlerMapping", Spring.Seen.SINCE_6))
                        .send(
                                "request",
                                put("/conformance/interceptors/shared")
                                        .header("Origin", FRIEND)
                                        .header("X-Stop-At", "A"))
                        .expect(status(403), header(ALLOW_ORIGIN, "*"), chain("pre:A"))
                        .send(
                                "preflight",
                                options("/conformance/interceptors/shared")
                                        .header("Origin", FRIEND)
                                        .header("Access-Control-Request-Method", "PUT")
                                        .header("X-Stop-At", "A"))
                        .expect(status(200, 204, 403), header(ALLOW_ORIGIN, "*"), events("", "handler"))
                        .tolerate(Deviation.PREFLIGHT_AFTER_INTERCEPTORS, status(403), noHeader(ALLOW_ORIGIN)),
                must(
                                "cors/several-closed",
                                "A preflight is denied if several mappings would match and none of them has CORS settings")
                        .source(observed("servlet.handler.AbstractHandlerMethodMapping"))
                        .given("cors/preflight-with-several-matches")
                        .needs(Feature.CORS)
                        .send(options("/conformance/matching/media/consumes")
                                .header("Origin", FRIEND)
                                .header("Access-Control-Request-Method", "POST"))
                        .expect(DENIED),
                must("cors/malformed-origin", "A malformed Origin is denied")
                        .source(observed("cors.CorsUtils", Spring.Seen.SINCE_6))
                        .given("cors/listed-origin")
                        .send("request", from("https://*@:;", "restricted"))
                        .send("preflight", preflight("https://*@:;", "PUT", "restricted"))
                        .send("port", from(FRIEND + ":port", "restricted"))
                        .expect(DENIED)
                        .tolerate(Deviation.MALFORMED_ORIGIN_IS_500, refused(500)),
                must(
                                "cors/preflight-with-rival-matches",
                                "A preflight that several mappings would match is granted to the origin of each")
                        .source(observed("servlet.handler.AbstractHandlerMethodMapping"))
                        .send("one", preflight(FRIEND, "PUT", "rivals"))
                        .expect(granted(FRIEND))
                        .send("other", preflight(PARTNER, "PUT", "rivals"))
                        .expect(granted(PARTNER)));
    }

    private static Request from(String origin, String path) {
        return get(ROOT + path).header("Origin", origin);
    }

    private static Request preflight(String origin, String method, String path) {
        return options(ROOT + path).header("Origin", origin).header("Access-Control-Request-Method", method);
    }

    private static Check granted(String origin) {
        return all(refused(200, 204), header(ALLOW_ORIGIN, origin));
    }
}
