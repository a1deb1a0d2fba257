package dev.dispatchkit.suite.check.catalog.conditional;

import static dev.dispatchkit.suite.check.catalog.conditional.Documents.CHECKED;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.EARLIER;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.ENTITY;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.FULL;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.IF_MATCH;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.IF_MODIFIED_SINCE;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.IF_NONE_MATCH;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.IF_UNMODIFIED_SINCE;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.LATER;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.MODIFIED;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.OTHER_TAG;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.TAG;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.WEAK_TAG;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.bothWays;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.variantBothWays;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.write;
import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.header;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.Deviation.FIRST_PRECONDITION_DECIDES;
import static dev.dispatchkit.suite.check.rule.Deviation.IF_MATCH_IGNORED_ON_READ;
import static dev.dispatchkit.suite.check.rule.Deviation.IF_MATCH_IGNORED_ON_WRITE;
import static dev.dispatchkit.suite.check.rule.Deviation.MODIFIED_SINCE_ON_WRITE;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.CACHING;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;
import static dev.dispatchkit.suite.core.http.Request.put;
import static dev.dispatchkit.suite.core.http.Request.request;

import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** The preconditions that give 412. */
public final class Preconditions {
    private static final Check WRITTEN = handledBy("checked");

    private Preconditions() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("conditional/if-match-current", "A write whose If-Match has the current ETag goes ahead")
                        .source(rfc9110("13.1.1"))
                        .given("conditional/if-match-stale")
                        .send("alone", write("tag", IF_MATCH, TAG))
                        .send("list", write("tag", IF_MATCH, OTHER_TAG + ", " + TAG))
                        .send("second-line", write("tag", IF_MATCH, OTHER_TAG, IF_MATCH, TAG))
                        .send("star", write("tag", IF_MATCH, "*"))
                        .expect(WRITTEN),
                must("conditional/if-match-stale", "A write whose If-Match has another ETag gives 412")
                        .source(rfc9110("13.1.1"))
                        .send(Input.each(
                                List.of("PUT", "POST", "PATCH", "DELETE"),
                                method -> request(method, CHECKED + "tag").header(IF_MATCH, OTHER_TAG)))
                        .expect(refused(412))
                        .tolerate(IF_MATCH_IGNORED_ON_WRITE, WRITTEN),
                must("conditional/strong-comparison", "A weak ETag on either side never satisfies If-Match")
                        .source(rfc9110("13.1.1"))
                        .send("weak-request", write("tag", IF_MATCH, WEAK_TAG))
                        .send("weak-document", write("weak", IF_MATCH, TAG))
                        .send("both-weak", write("weak", IF_MATCH, WEAK_TAG))
                        .expect(refused(412))
                        .tolerate(IF_MATCH_IGNORED_ON_WRITE, WRITTEN),
                must("conditional/if-match-on-read", "If-Match applies to GET too")
                        .source(rfc9110("13.1.1"))
                        .send(variantBothWays("stale", "tag", IF_MATCH, OTHER_TAG))
                        .expect(status(412))
                        .tolerate(IF_MATCH_IGNORED_ON_READ, FULL)
                        .send(variantBothWays("current", "tag", IF_MATCH, TAG))
                        .expect(FULL),
                must(
                                "conditional/if-none-match-on-write",
                                "On a write, a matching If-None-Match gives 412 and never 304")
                        .source(rfc9110("13.1.2"))
                        .send(Input.each(
                                List.of("PUT", "POST", "PATCH", "DELETE"),
                                method -> request(method, CHECKED + "tag").header(IF_NONE_MATCH, TAG)))
                        .expect(refused(412))
                        .send("stale", write("tag", IF_NONE_MATCH, OTHER_TAG))
                        .expect(WRITTEN),
                must("conditional/create-only", "If-None-Match: * stops a write to a document that exists")
                        .source(rfc9110("13.1.2"))
                        .send(write("tag", IF_NONE_MATCH, "*"))
                        .expect(refused(412))
                        .tolerate(IF_MATCH_IGNORED_ON_WRITE, WRITTEN),
                must("conditional/modified-since-on-write", "If-Modified-Since is ignored on a write")
                        .source(rfc9110("13.1.3"))
                        .given("conditional/same-date")
                        .send("current", write("date", IF_MODIFIED_SINCE, MODIFIED))
                        .expect(WRITTEN)
                        .tolerate(MODIFIED_SINCE_ON_WRITE, refused(412))
                        .send("earlier", write("date", IF_MODIFIED_SINCE, EARLIER))
                        .expect(WRITTEN),
                must("conditional/unmodified-since-fails", "If-Unmodified-Since before the last change gives 412")
                        .source(rfc9110("13.1.4"))
                        .send("put", write("date", IF_UNMODIFIED_SINCE, EARLIER))
                        .expect(refused(412))
                        .send(variantBothWays("get", "date", IF_UNMODIFIED_SINCE, EARLIER))
                        .expect(status(412)),
                must(
                                "conditional/unmodified-since-passes",
                                "If-Unmodified-Since at or after the last change lets the request go ahead")
                        .source(rfc9110("13.1.4"))
                        .given("conditional/unmodified-since-fails")
                        .send("same", write("date", IF_UNMODIFIED_SINCE, MODIFIED))
                        .send("later", write("date", IF_UNMODIFIED_SINCE, LATER))
                        .send("sub-second", write("millis", IF_UNMODIFIED_SINCE, MODIFIED))
                        .expect(WRITTEN),
                must(
                                "conditional/unmodified-since-ignored",
                                "If-Unmodified-Since is ignored if it is not a date, or if the document has no Last-Modified")
                        .source(rfc9110("13.1.4"))
                        .given("conditional/unmodified-since-fails")
                        .send("junk", write("date", IF_UNMODIFIED_SINCE, "last week"))
                        .send("junk-with-semicolon", write("date", IF_UNMODIFIED_SINCE, "last week; length=7"))
                        .send("no-date", write("tag", IF_UNMODIFIED_SINCE, EARLIER))
                        .expect(WRITTEN),
                must("conditional/if-match-outranks-date", "If-Unmodified-Since is ignored when If-Match is present")
                        .source(rfc9110("13.1.4"))
                        .send("stale-date", write("both", IF_MATCH, TAG, IF_UNMODIFIED_SINCE, EARLIER))
                        .expect(WRITTEN)
                        .tolerate(IF_MATCH_IGNORED_ON_WRITE, refused(412))
                        .send("stale-tag", write("both", IF_MATCH, OTHER_TAG, IF_UNMODIFIED_SINCE, LATER))
                        .expect(refused(412))
                        .tolerate(IF_MATCH_IGNORED_ON_WRITE, WRITTEN),
                must(
                                "conditional/failure-outranks-not-modified",
                                "A failed If-Unmodified-Since gives 412 although If-None-Match would give 304")
                        .source(rfc9110("13.2.2"))
                        .send(bothWays("both", IF_UNMODIFIED_SINCE, EARLIER, IF_NONE_MATCH, TAG))
                        .expect(status(412)),
                must(
                                "conditional/evaluation-continues",
                                "After a passing If-Unmodified-Since, If-None-Match is still evaluated")
                        .source(rfc9110("13.2.2"))
                        .send(bothWays("both", IF_UNMODIFIED_SINCE, LATER, IF_NONE_MATCH, TAG))
                        .expect(status(304))
                        .tolerate(FIRST_PRECONDITION_DECIDES, FULL),
                must(
                                "conditional/validators-survive-precondition",
                                "A GET that passes its preconditions gets the entity's validators")
                        .source(CACHING, COMMON)
                        .send("unmodified-since", get(ENTITY + "both").header(IF_UNMODIFIED_SINCE, LATER))
                        .send("if-match", get(ENTITY + "both").header(IF_MATCH, TAG))
                        .send("if-none-match", get(ENTITY + "both").header(IF_NONE_MATCH, OTHER_TAG))
                        .send("modified-since", get(ENTITY + "both").header(IF_MODIFIED_SINCE, EARLIER))
                        .expect(FULL, header("ETag", TAG), header("Last-Modified", MODIFIED)),
                must(
                                "conditional/entity-of-write-unchecked",
                                "Preconditions are not evaluated on the entity that a write returns, because the write has already happened")
                        .source(observed("servlet.mvc.method.annotation.HttpEntityMethodProcessor"))
                        .given("conditional/current-tag")
                        .send("put-if-none-match", put(ENTITY + "both").header(IF_NONE_MATCH, TAG))
                        .send("put-if-match", put(ENTITY + "both").header(IF_MATCH, OTHER_TAG))
                        .send("post-modified-since", post(ENTITY + "both").header(IF_MODIFIED_SINCE, MODIFIED))
                        .expect(handledBy("entity"), header("ETag", TAG)));
    }
}
