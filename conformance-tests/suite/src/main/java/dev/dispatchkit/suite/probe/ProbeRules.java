package dev.dispatchkit.suite.probe;

import static dev.dispatchkit.suite.http.Request.get;
import static dev.dispatchkit.suite.http.Request.head;
import static dev.dispatchkit.suite.http.Request.options;
import static dev.dispatchkit.suite.http.Request.received;
import static dev.dispatchkit.suite.http.Request.request;
import static dev.dispatchkit.suite.rule.Answers.hasHeader;
import static dev.dispatchkit.suite.rule.Answers.headerMatching;
import static dev.dispatchkit.suite.rule.Answers.keepsVary;
import static dev.dispatchkit.suite.rule.Answers.kept;
import static dev.dispatchkit.suite.rule.Answers.lengthOfFirstOrAbsent;
import static dev.dispatchkit.suite.rule.Answers.mediaType;
import static dev.dispatchkit.suite.rule.Answers.noBody;
import static dev.dispatchkit.suite.rule.Answers.noStackTrace;
import static dev.dispatchkit.suite.rule.Answers.same;
import static dev.dispatchkit.suite.rule.Answers.sameOrAbsent;
import static dev.dispatchkit.suite.rule.Answers.status;
import static dev.dispatchkit.suite.rule.Answers.statusBelow;
import static dev.dispatchkit.suite.rule.Answers.statusOtherThan;
import static dev.dispatchkit.suite.rule.Check.all;
import static dev.dispatchkit.suite.rule.Check.either;
import static dev.dispatchkit.suite.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.rule.Draft.must;
import static dev.dispatchkit.suite.rule.Draft.should;
import static dev.dispatchkit.suite.rule.Quirk.BOTH_MUST_BE_CURRENT;
import static dev.dispatchkit.suite.rule.Quirk.PAGE_FOR_EVERY_PATH;
import static dev.dispatchkit.suite.rule.Quirk.VARY_LEFT_TO_COMPRESSION;

import dev.dispatchkit.suite.http.Request;
import dev.dispatchkit.suite.rule.Answers;
import dev.dispatchkit.suite.rule.Case;
import dev.dispatchkit.suite.rule.Check;
import dev.dispatchkit.suite.rule.Draft;
import dev.dispatchkit.suite.rule.Quirk;
import java.util.List;
import java.util.stream.Stream;

/** What HTTP alone promises. The words in angle brackets are filled in for each resource. */
public final class ProbeRules {
    static final String RESOURCE = "<resource>";
    static final String OTHER_STRENGTH = "<the ETag, weak if it was strong and strong if it was weak>";
    static final String DAY_BEFORE = "<a day before Last-Modified>";
    static final String REVALIDATION = "<a precondition that gets 304>";
    static final String REFUSED = "<a safe method that gets 405>";

    private static final String IF_NONE_MATCH = "If-None-Match";
    private static final String IF_MODIFIED_SINCE = "If-Modified-Since";
    private static final String OTHER_TAG = "\"dispatchkit-stale\"";
    private static final String TAG = received("ETag");
    private static final String DATE = received("Last-Modified");
    private static final Request GET = get(RESOURCE);
    private static final Request GZIP = GET.header("Accept-Encoding", "gzip");
    private static final Request CURRENT = GET.header(REVALIDATION, "");

    /** A case for any resource. */
    record Template(Need need, Case blank) {}

    /** Asked once for the whole origin. */
    static final Case UNKNOWN_PATH = must("probe/unknown-path", "A path that names nothing gives 404")
            .source(rfc9110("15.5.5"))
            .send(get("/dispatchkit-probe/no/such/resource").accept("*/*"))
            .expect(status(404, 410), noStackTrace())
            .tolerate(PAGE_FOR_EVERY_PATH, status(200), mediaType("text/html"))
            .cases()
            .get(0);

    static final List<Template> FOR_EACH_RESOURCE = Stream.of(
                    with(
                            Need.ANSWER,
                            must("probe/plain-get", "A plain GET gives no server error")
                                    .source(rfc9110("15.6"))
                                    .send(GET)
                                    .expect(statusBelow(500))),
                    with(
                            Need.TAG,
                            must("probe/tag-syntax", "An ETag is one tag in quotes")
                                    .source(rfc9110("8.8.3"))
                                    .send(GET)
                                    .expect(headerMatching("ETag", "one tag in quotes", Resource.TAG_SYNTAX))),
                    with(
                            Need.TAG,
                            must("probe/tag-revalidates", "If-None-Match with the server's own ETag gives 304")
                                    .source(rfc9110("13.1.2"))
                                    .after(GET)
                                    .send(GET.header(IF_NONE_MATCH, TAG))
                                    .expect(status(304))),
                    with(
                            Need.COMPRESSED_TAG,
                            must("probe/compressed-tag-revalidates", "The ETag of a compressed answer gives 304 too")
                                    .source(rfc9110("13.1.2"))
                                    .after(GZIP)
                                    .send(GZIP.header(IF_NONE_MATCH, TAG))
                                    .expect(status(304))),
                    with(
                            Need.PROPER_TAG,
                            must("probe/weak-comparison", "If-None-Match takes no notice of whether a tag is weak")
                                    .source(rfc9110("13.1.2"))
                                    .send(GET.header(IF_NONE_MATCH, OTHER_STRENGTH))
                                    .expect(status(304))),
                    with(
                            Need.PROPER_TAG,
                            must("probe/tag-list", "Any member of an If-None-Match list may match")
                                    .source(rfc9110("13.1.2"))
                                    .after(GET)
                                    .send(GET.header(IF_NONE_MATCH, OTHER_TAG + ", " + TAG))
                                    .expect(status(304))),
                    with(
                            Need.DATE,
                            should(
                                            "probe/date-revalidates",
                                            "If-Modified-Since with the server's own Last-Modified gives 304")
                                    .source(rfc9110("13.1.3"))
                                    .after(GET)
                                    .send(GET.header(IF_MODIFIED_SINCE, DATE))
                                    .expect(status(304))),
                    with(
                            Need.CONTENT,
                            must("probe/stale-tag", "Another tag never gives 304")
                                    .source(rfc9110("13.1.2"))
                                    .send(GET.header(IF_NONE_MATCH, OTHER_TAG))
                                    .expect(statusOtherThan(304))),
                    with(
                            Need.DATE,
                            must("probe/stale-date", "A date before the last change never gives 304")
                                    .source(rfc9110("13.1.3"))
                                    .send(GET.header(IF_MODIFIED_SINCE, DAY_BEFORE))
                                    .expect(statusOtherThan(304))),
                    with(
                            Need.CONTENT,
                            must("probe/junk-date", "An If-Modified-Since that is no date is ignored")
                                    .source(rfc9110("13.1.3"))
                                    .send(GET.header(IF_MODIFIED_SINCE, "yesterday"))
                                    .expect(status(200))),
                    with(
                            Need.DATE,
                            must("probe/stale-tag-outranks-date", "A current date does not give 304 beside another tag")
                                    .source(rfc9110("13.1.3"))
                                    .after(GET)
                                    .send(GET.header(IF_NONE_MATCH, OTHER_TAG).header(IF_MODIFIED_SINCE, DATE))
                                    .expect(statusOtherThan(304))),
                    with(
                            Need.BOTH,
                            must("probe/current-tag-outranks-date", "The current tag gives 304 beside an old date")
                                    .source(rfc9110("13.1.3"))
                                    .after(GET)
                                    .send(GET.header(IF_NONE_MATCH, TAG).header(IF_MODIFIED_SINCE, DAY_BEFORE))
                                    .expect(status(304))
                                    .tolerate(BOTH_MUST_BE_CURRENT, status(200))),
                    with(
                            Need.NOT_MODIFIED,
                            must("probe/304-has-no-body", "A 304 has no body")
                                    .source(rfc9110("15.4.5"))
                                    .after(GET)
                                    .send(CURRENT)
                                    .expect(status(304), noBody())),
                    with(
                            Need.NOT_MODIFIED,
                            must(
                                            "probe/304-repeats-headers",
                                            "A 304 carries the ETag, Cache-Control, Content-Location, Date, Expires and Vary of the 200")
                                    .source(rfc9110("15.4.5"))
                                    .after(GET)
                                    .send(CURRENT)
                                    .expect(repeated(), keepsVary())
                                    .tolerate(VARY_LEFT_TO_COMPRESSION, repeated(), keepsVary("Accept-Encoding"))
                                    .tolerate(
                                            Quirk.NO_STORE_LEFT_OFF,
                                            status(304),
                                            Answers.firstListed("Cache-Control", "no-store"),
                                            same("ETag"),
                                            kept("Content-Location"),
                                            kept("Date"),
                                            keepsVary("Accept-Encoding"))),
                    with(
                            Need.NOT_MODIFIED,
                            must("probe/304-content-length", "A 304 has no Content-Length, or that of the 200")
                                    .source(rfc9110("8.6"))
                                    .after(GET)
                                    .send(CURRENT)
                                    .expect(status(304), lengthOfFirstOrAbsent())),
                    with(
                            Need.CONTENT,
                            should("probe/head-like-get", "HEAD gives the status, type and validators that GET does")
                                    .source(rfc9110("9.3.2"))
                                    .after(GET)
                                    .send(head(RESOURCE))
                                    .expect(
                                            status(200),
                                            sameOrAbsent("Content-Type"),
                                            sameOrAbsent("ETag"),
                                            sameOrAbsent("Last-Modified"))),
                    with(
                            Need.HEAD,
                            must("probe/head-has-no-body", "The answer to HEAD has no body")
                                    .source(rfc9110("9.3.2"))
                                    .send(head(RESOURCE))
                                    .expect(noBody())),
                    with(
                            Need.HEAD,
                            must(
                                            "probe/head-content-length",
                                            "The answer to HEAD has no Content-Length, or that of GET")
                                    .source(rfc9110("8.6"))
                                    .after(GET)
                                    .send(head(RESOURCE))
                                    .expect(lengthOfFirstOrAbsent())),
                    with(
                            Need.REFUSAL,
                            must("probe/allow-on-405", "A 405 has an Allow header")
                                    .source(rfc9110("15.5.6"))
                                    .send(request(REFUSED, RESOURCE))
                                    .expect(status(405), hasHeader("Allow"))),
                    with(
                            Need.NO_TRACE,
                            must(
                                            "probe/unusual-request",
                                            "An unusual but ordinary request gives no server error and no stack trace")
                                    .source(rfc9110("15.6"))
                                    .send("other-accept", GET.accept("application/x-unheard-of"))
                                    .send("junk-accept", GET.accept("junk"))
                                    .send("junk-language", GET.header("Accept-Language", "*;q=x, 12"))
                                    .send("junk-tag", GET.header(IF_NONE_MATCH, "unquoted, W/"))
                                    .send("junk-content-type", GET.header("Content-Type", "junk"))
                                    .send("far-range", GET.header("Range", "bytes=99999999999-"))
                                    .send("unknown-parameter", get(RESOURCE + "?dispatchkit=%C3%A9"))
                                    .expect(statusBelow(500), noStackTrace())
                                    .send("options", options(RESOURCE))
                                    .expect(either(statusBelow(500), status(501)), noStackTrace())))
            .flatMap(List::stream)
            .toList();

    private ProbeRules() {}

    /** The cases, with nothing filled in. */
    public static List<Case> templates() {
        return Stream.concat(FOR_EACH_RESOURCE.stream().map(Template::blank), Stream.of(UNKNOWN_PATH))
                .toList();
    }

    private static Check repeated() {
        return all(
                status(304),
                same("ETag"),
                kept("Cache-Control"),
                kept("Content-Location"),
                kept("Date"),
                kept("Expires"));
    }

    private static List<Template> with(Need need, Draft rule) {
        return rule.cases().stream().map(blank -> new Template(need, blank)).toList();
    }
}
