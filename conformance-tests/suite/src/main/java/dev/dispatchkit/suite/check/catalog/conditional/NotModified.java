package dev.dispatchkit.suite.check.catalog.conditional;

import static dev.dispatchkit.suite.check.catalog.conditional.Documents.CHECKED;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.EARLIER;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.ENTITY;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.FILE;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.FILTERED;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.FULL;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.IF_MODIFIED_SINCE;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.IF_NONE_MATCH;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.MODIFIED;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.OTHER_TAG;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.TAG;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.WEAK_TAG;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.bothWays;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.variantBothWays;
import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.hasBody;
import static dev.dispatchkit.suite.check.rule.Answers.hasHeader;
import static dev.dispatchkit.suite.check.rule.Answers.header;
import static dev.dispatchkit.suite.check.rule.Answers.headerMatching;
import static dev.dispatchkit.suite.check.rule.Answers.lengthOfFirstOrAbsent;
import static dev.dispatchkit.suite.check.rule.Answers.lists;
import static dev.dispatchkit.suite.check.rule.Answers.mediaType;
import static dev.dispatchkit.suite.check.rule.Answers.noBody;
import static dev.dispatchkit.suite.check.rule.Answers.noHeader;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.same;
import static dev.dispatchkit.suite.check.rule.Answers.shows;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.CHECK;
import static dev.dispatchkit.suite.check.rule.Spring.RETURN_VALUES;
import static dev.dispatchkit.suite.check.rule.Spring.STATIC;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.check.rule.Traces.chain;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.head;
import static dev.dispatchkit.suite.core.http.Request.post;
import static dev.dispatchkit.suite.core.http.Request.received;

import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Spring;
import java.util.List;

/** What a 304 carries, and each way to one besides a handler's validators. */
public final class NotModified {
    private static final String HELLO = FILTERED + "text/hello";
    private static final String EARLY = "/conformance/conditional/early";
    private static final Citation ETAG_FILTER = reference("Shallow ETag", "webmvc/filters#filters-shallow-etag");

    private NotModified() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("conditional/no-body", "A 304 has no body")
                        .source(rfc9110("15.4.5"))
                        .send(bothWays("both", IF_NONE_MATCH, TAG))
                        .expect(status(304), noBody())
                        .after(get(HELLO), hasHeader("ETag"))
                        .send("filter", get(HELLO).header(IF_NONE_MATCH, received("ETag")))
                        .expect(status(304), noBody())
                        .after(get(FILE), hasHeader("Last-Modified"))
                        .source(rfc9110("15.4.5").should(), STATIC)
                        .send("file", get(FILE).header(IF_MODIFIED_SINCE, received("Last-Modified")))
                        .expect(status(304), noBody()),
                must("conditional/repeats-tag", "A 304 carries the ETag that a 200 would")
                        .source(rfc9110("15.4.5"))
                        .send(variantBothWays("by-tag", "both", IF_NONE_MATCH, OTHER_TAG + ", " + WEAK_TAG))
                        .source(rfc9110("15.4.5").should(), CHECK)
                        .send(variantBothWays("by-date", "both", IF_MODIFIED_SINCE, MODIFIED))
                        .expect(status(304), header("ETag", TAG)),
                must(
                                "conditional/repeats-cache-headers",
                                "A 304 carries the Cache-Control, Content-Location, Expires and Vary of a 200")
                        .source(rfc9110("15.4.5"))
                        .after(get(ENTITY + "both"))
                        .send(get(ENTITY + "both").header(IF_NONE_MATCH, TAG))
                        .expect(
                                status(304),
                                same("Cache-Control"),
                                same("Content-Location"),
                                same("Expires"),
                                lists("Vary", "Accept-Language")),
                must("conditional/has-date", "A 304 carries a Date")
                        .source(rfc9110("15.4.5"))
                        .after(get(ENTITY + "tag"), hasHeader("Date"))
                        .send(get(ENTITY + "tag").header(IF_NONE_MATCH, TAG))
                        .expect(status(304), hasHeader("Date")),
                must(
                                "conditional/content-length",
                                "A 304 has either no Content-Length or the Content-Length of the 200")
                        .source(rfc9110("8.6"))
                        .after(get(ENTITY + "tag"))
                        .send("entity", get(ENTITY + "tag").header(IF_NONE_MATCH, TAG))
                        .expect(status(304), lengthOfFirstOrAbsent())
                        .after(get(CHECKED + "tag"))
                        .send("checked", get(CHECKED + "tag").header(IF_NONE_MATCH, TAG))
                        .expect(status(304), lengthOfFirstOrAbsent()),
                must(
                                "conditional/view-not-rendered",
                                "A handler that finds the document unchanged and returns nothing renders no view")
                        .source(RETURN_VALUES)
                        .send(
                                "current",
                                get("/conformance/conditional/checked-view").header(IF_NONE_MATCH, TAG))
                        .expect(status(304), chain(""))
                        .send(
                                "stale",
                                get("/conformance/conditional/checked-view").header(IF_NONE_MATCH, OTHER_TAG))
                        .expect(handledBy("view"), shows("view", "conformance/page"), header("ETag", TAG)),
                must("conditional/filter-revalidates", "The ETag filter gives 304 for an ETag that it has generated")
                        .source(ETAG_FILTER, rfc9110("13.1.2"))
                        .after(get(HELLO), headerMatching("ETag", "a quoted tag", "(W/)?\"[^\"]+\""))
                        .send("alone", get(HELLO).header(IF_NONE_MATCH, received("ETag")))
                        .send("in-list", get(HELLO).header(IF_NONE_MATCH, OTHER_TAG + ", " + received("ETag")))
                        .expect(status(304), same("ETag")),
                must(
                                "conditional/filter-follows-content",
                                "The ETag filter generates a different ETag for different content")
                        .source(ETAG_FILTER, rfc9110("8.8.1"))
                        .given("conditional/filter-revalidates")
                        .after(get(HELLO), hasHeader("ETag"))
                        .send(get(FILTERED + "text/jello").header(IF_NONE_MATCH, received("ETag")))
                        .expect(handledBy("filtered"), shows("text", "jello")),
                must("conditional/filter-keeps-own-tag", "The ETag filter leaves a handler's own ETag in place")
                        .source(observed("filter.ShallowEtagHeaderFilter"))
                        .given("conditional/filter-revalidates")
                        .send("sent", get(FILTERED + "own-tag"))
                        .expect(FULL, header("ETag", TAG))
                        .send("compared", get(FILTERED + "own-tag").header(IF_NONE_MATCH, TAG))
                        .expect(status(304)),
                must(
                                "conditional/filter-passes-over",
                                "The ETag filter adds no ETag to an error, to the response to a write, or to a response marked no-store")
                        .source(api("filter.ShallowEtagHeaderFilter#isEligibleForEtag"))
                        .given("conditional/filter-revalidates")
                        .send("error", get(HELLO + "?status=404"))
                        .expect(handledBy(404, "filtered"), hasBody(), noHeader("ETag"))
                        .send("post", post(HELLO))
                        .send("no-store", get(FILTERED + "no-store"))
                        .expect(FULL, noHeader("ETag")),
                must(
                                "conditional/file-revalidates",
                                "A static file gives 304 for its own Last-Modified date, and 200 for an older date")
                        .source(STATIC, rfc9110("13.1.3").should())
                        .after(get(FILE), hasHeader("Last-Modified"))
                        .send("get", get(FILE).header(IF_MODIFIED_SINCE, received("Last-Modified")))
                        .send("head", head(FILE).header(IF_MODIFIED_SINCE, received("Last-Modified")))
                        .expect(status(304))
                        .send("older", get(FILE).header(IF_MODIFIED_SINCE, "Mon, 01 Jan 1979 00:00:00 GMT"))
                        .expect(FULL),
                must(
                                "conditional/early-not-modified",
                                "If the handler adapter knows the last-modified time in advance, the 304 is sent before any interceptor runs")
                        .source(observed("servlet.DispatcherServlet", Spring.Seen.BEFORE_7))
                        .needs(Feature.EARLY_NOT_MODIFIED)
                        .send("current", get(EARLY).header(IF_MODIFIED_SINCE, MODIFIED))
                        .expect(status(304), chain(""))
                        .send("stale", get(EARLY).header(IF_MODIFIED_SINCE, EARLIER))
                        .expect(
                                handledBy("custom"),
                                header("Last-Modified", MODIFIED),
                                chain("pre:E handler post:E after:E"))
                        .send("post", post(EARLY).header(IF_MODIFIED_SINCE, MODIFIED))
                        .expect(handledBy("custom")),
                must(
                                "conditional/no-default-view",
                                "No default view is rendered after a handler has found the document unchanged by its date")
                        .source(RETURN_VALUES)
                        .send(
                                "current",
                                get("/conformance/conditional/checked-view-by-date")
                                        .header(IF_MODIFIED_SINCE, MODIFIED))
                        .expect(status(304), chain(""))
                        .send(
                                "stale",
                                get("/conformance/conditional/checked-view-by-date")
                                        .header(IF_MODIFIED_SINCE, EARLIER))
                        .expect(
                                handledBy("view"),
                                shows("view", "conformance/page"),
                                header("Last-Modified", MODIFIED)),
                must(
                                "conditional/check-repeated",
                                "A second checkNotModified call in one request gives the same result as the first")
                        .source(observed("context.request.ServletWebRequest"))
                        .send(get("/conformance/conditional/checked-twice").header(IF_NONE_MATCH, TAG))
                        .expect(refused(304)),
                must(
                                "conditional/check-after-error",
                                "checkNotModified changes nothing once the handler has set an error status")
                        .source(observed("context.request.ServletWebRequest"))
                        .given("conditional/current-tag")
                        .send(get("/conformance/conditional/checked-error").header(IF_NONE_MATCH, TAG))
                        .expect(handledBy(404, "checked")),
                must(
                                "conditional/filter-keeps-content",
                                "The ETag filter keeps the Content-Type and the body, whether or not it generates an ETag")
                        .source(observed("filter.ShallowEtagHeaderFilter"), COMMON)
                        .send("tagged", get(HELLO))
                        .expect(mediaType("text/plain"), shows("text", "hello"))
                        .send("own-tag", get(FILTERED + "own-tag"))
                        .expect(mediaType("text/plain"), shows("handler", "own-tag"))
                        .send("no-store", get(FILTERED + "no-store"))
                        .expect(mediaType("text/plain"), shows("handler", "no-store"))
                        .send("error", get(HELLO + "?status=404"))
                        .expect(status(404), mediaType("text/plain"), shows("text", "hello")));
    }
}
