package dev.dispatchkit.suite.check.catalog.settings;

import static dev.dispatchkit.suite.check.rule.Answers.body;
import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.hasHeader;
import static dev.dispatchkit.suite.check.rule.Answers.lists;
import static dev.dispatchkit.suite.check.rule.Answers.noBody;
import static dev.dispatchkit.suite.check.rule.Answers.noHeader;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Bodies.gzipOf;
import static dev.dispatchkit.suite.check.rule.Bodies.length;
import static dev.dispatchkit.suite.check.rule.Bodies.lines;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.Feature.EXTRAS;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.boot;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;
import static dev.dispatchkit.suite.core.http.Request.received;

import dev.dispatchkit.suite.check.catalog.container.PlainServlet;
import dev.dispatchkit.suite.check.catalog.resources.ResourceChains;
import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** Compression, and Boot's settings for filters and static files. A fixture claims each where it is on. */
public final class ServerSettings {
    private static final String LONG = "/conformance/settings/long";
    private static final String STATIC = "/conformance/settings/static/";
    private static final String CODINGS = "Accept-Encoding";
    private static final Citation COMPRESSION =
            boot("Enable HTTP Response Compression", "how-to/webserver#howto.webserver.enable-response-compression");

    private ServerSettings() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "settings/compressed",
                                "With compression on, a long text is compressed for a client that accepts it, and the response has a Vary header")
                        .source(COMPRESSION, COMMON)
                        .send("gzip", get(LONG).header(CODINGS, "gzip"))
                        .send("list", get(LONG).header(CODINGS, "x-other, gzip;q=0.8"))
                        .expect(gzipOf("x".repeat(4096)), lists("Vary", CODINGS)),
                must(
                                "settings/not-compressed",
                                "A response is not compressed if the client does not accept compression, or if its media type is not listed")
                        .source(COMPRESSION, COMMON)
                        .given("settings/compressed")
                        .send("not-asked", get(LONG))
                        .send("identity", get(LONG).header(CODINGS, "identity"))
                        .send("image", get(LONG + "?type=png").header(CODINGS, "gzip"))
                        .expect(noHeader("Content-Encoding"), length(4096)),
                must("settings/compressed-revalidates", "With compression on, the ETag of a response gives 304")
                        .source(rfc9110("13.1.2"))
                        .after(get(LONG + "?tagged=true").header(CODINGS, "gzip"), hasHeader("ETag"))
                        .send(get(LONG + "?tagged=true")
                                .header(CODINGS, "gzip")
                                .header("If-None-Match", received("ETag")))
                        .expect(status(304), noBody()),
                must(
                                "settings/filters",
                                "With Boot's settings for them, forwarded headers and a form's _method apply on every path")
                        .source(boot(
                                "Running Behind a Front-end Proxy Server",
                                "how-to/webserver#howto.webserver.use-behind-a-proxy-server"))
                        .needs(Feature.FILTER_SETTINGS)
                        .send(
                                "forwarded",
                                get(EXTRAS + "filters/none/where")
                                        .header("X-Forwarded-Proto", "https")
                                        .header("X-Forwarded-Host", "shop.example"))
                        .expect(lines("origin=https://shop.example:443"))
                        .source(api("filter.HiddenHttpMethodFilter"))
                        .send(
                                "method",
                                post("/conformance/matching/methods/each").form("_method=DELETE"))
                        .expect(handledBy("each-delete")),
                must(
                                "settings/cookies",
                                "The session cookie has its configured name and SameSite, and other cookies get SameSite from the application's supplier")
                        .source(boot(
                                "SameSite Cookies",
                                "reference/web/servlet#web.servlet.embedded-container.customizing.samesite"))
                        .needs(Feature.DETAIL_SETTINGS)
                        .send(get(EXTRAS + "container/cookies?session"))
                        .expect(
                                PlainServlet.cookie("SID", "SameSite=Lax", "(?i).*; ?samesite=lax.*"),
                                PlainServlet.cookie("kitKept", "SameSite=Strict", "(?i).*; ?samesite=strict.*")),
                must(
                                "settings/date-formats",
                                "A date is parsed in the configured format, or in the format that its annotation takes from a property")
                        .source(boot(
                                "Spring MVC Conversion Service",
                                "reference/web/servlet#web.servlet.spring-mvc.conversion-service"))
                        .send("set", get("/conformance/settings/date?plain=04.03.2021"))
                        .send("from-property", get("/conformance/settings/date?own=2021_03_04"))
                        .expect(lines("date=2021-03-04")),
                must(
                                "settings/static-files",
                                "Boot's static files have the configured cache period, both by their plain name and by their content hash")
                        .source(boot("Static Content", "reference/web/servlet#web.servlet.spring-mvc.static-content"))
                        .send("name", get(STATIC + "logo.txt"))
                        .send("hash", get(STATIC + ResourceChains.LOGO))
                        .expect(body("logo\n"), lists("Cache-Control", "max-age=3600", "public")));
    }
}
