package dev.dispatchkit.suite.check.catalog.conditional;

import static dev.dispatchkit.suite.check.catalog.conditional.Documents.CHECKED;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.EARLIER;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.FILE;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.FULL;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.IF_MODIFIED_SINCE;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.IF_NONE_MATCH;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.LATER;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.MODIFIED;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.OTHER_TAG;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.TAG;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.bothWays;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.variantBothWays;
import static dev.dispatchkit.suite.check.rule.Answers.hasHeader;
import static dev.dispatchkit.suite.check.rule.Answers.header;
import static dev.dispatchkit.suite.check.rule.Answers.noHeader;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.Deviation.DATE_DESPITE_TAG;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.check.rule.Spring.CHECK;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.received;

import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** If-Modified-Since, alone and beside If-None-Match. */
public final class Dates {
    /** A server must read these spellings, but only should answer a current date with 304. */
    private static final Citation OLD_SPELLING = rfc9110("5.6.7").should();

    private Dates() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                should("conditional/same-date", "If-Modified-Since with the document's own date gives 304")
                        .source(rfc9110("13.1.3"), CHECK)
                        .send(bothWays("date", IF_MODIFIED_SINCE, MODIFIED))
                        .expect(status(304)),
                should("conditional/later-date", "If-Modified-Since with a later date gives 304")
                        .source(rfc9110("13.1.3"), CHECK)
                        .send(bothWays("date", IF_MODIFIED_SINCE, LATER))
                        .expect(status(304)),
                must("conditional/earlier-date", "If-Modified-Since one second before the change gives the document")
                        .source(rfc9110("13.1.3"))
                        .given("conditional/same-date")
                        .send(bothWays("date", IF_MODIFIED_SINCE, EARLIER))
                        .expect(FULL),
                must("conditional/rfc850-date", "A date in the RFC 850 format is understood")
                        .source(OLD_SPELLING, CHECK)
                        .send(variantBothWays("same", "date", IF_MODIFIED_SINCE, "Thursday, 04-Mar-21 10:20:30 GMT"))
                        .expect(status(304))
                        .source(rfc9110("5.6.7"))
                        .given("conditional/same-date")
                        .send(variantBothWays("earlier", "date", IF_MODIFIED_SINCE, "Thursday, 04-Mar-21 10:20:29 GMT"))
                        .expect(FULL),
                must("conditional/asctime-date", "A date in the asctime format is understood")
                        .source(OLD_SPELLING, CHECK)
                        .send(variantBothWays("same", "date", IF_MODIFIED_SINCE, "Thu Mar  4 10:20:30 2021"))
                        .expect(status(304))
                        .source(rfc9110("5.6.7"))
                        .given("conditional/same-date")
                        .send(variantBothWays("earlier", "date", IF_MODIFIED_SINCE, "Thu Mar  4 10:20:29 2021"))
                        .expect(FULL),
                must("conditional/junk-date", "An If-Modified-Since that is not an HTTP date is ignored")
                        .source(rfc9110("13.1.3"))
                        .given("conditional/same-date")
                        .send(variantBothWays("word", "date", IF_MODIFIED_SINCE, "yesterday"))
                        .send(variantBothWays("number", "date", IF_MODIFIED_SINCE, "1914853230000"))
                        .send(variantBothWays("iso", "date", IF_MODIFIED_SINCE, "2022-03-04T10:20:30Z"))
                        .send(variantBothWays("empty", "date", IF_MODIFIED_SINCE, ""))
                        .expect(FULL),
                must(
                                "conditional/sub-second-time",
                                "A time with a fraction of a second is sent and compared in whole seconds")
                        .source(rfc9110("5.6.7"))
                        .send(variantBothWays("sent", "millis"))
                        .expect(FULL, header("Last-Modified", MODIFIED))
                        .source(rfc9110("13.1.3").should(), CHECK)
                        .send(variantBothWays("compared", "millis", IF_MODIFIED_SINCE, MODIFIED))
                        .expect(status(304)),
                must(
                                "conditional/date-without-validator",
                                "If-Modified-Since is ignored for a document that has no date")
                        .source(rfc9110("13.1.3"))
                        .given("conditional/same-date")
                        .send(variantBothWays("no-validator", "none", IF_MODIFIED_SINCE, LATER))
                        .send(variantBothWays("tag-only", "tag", IF_MODIFIED_SINCE, LATER))
                        .expect(FULL, noHeader("Last-Modified")),
                should(
                                "conditional/date-alone-suffices",
                                "A current If-Modified-Since gives 304, even if the document also has an ETag")
                        .source(rfc9110("13.1.3"), CHECK)
                        .send(bothWays("both", IF_MODIFIED_SINCE, MODIFIED))
                        .expect(status(304)),
                must("conditional/tag-outranks-date", "If-Modified-Since is ignored when If-None-Match is present")
                        .source(rfc9110("13.1.3"))
                        .given("conditional/current-tag")
                        .send(variantBothWays("stale-tag", "both", IF_NONE_MATCH, OTHER_TAG, IF_MODIFIED_SINCE, LATER))
                        .expect(FULL)
                        .send(variantBothWays("stale-date", "both", IF_NONE_MATCH, TAG, IF_MODIFIED_SINCE, EARLIER))
                        .expect(status(304)),
                must(
                                "conditional/tag-outranks-date-without-tag",
                                "If-None-Match overrides If-Modified-Since, even if the document has no ETag")
                        .source(rfc9110("13.1.3"))
                        .given("conditional/same-date")
                        .send(bothWays("date", IF_NONE_MATCH, OTHER_TAG, IF_MODIFIED_SINCE, LATER))
                        .expect(FULL)
                        .tolerate(DATE_DESPITE_TAG, status(304))
                        .after(get(FILE), hasHeader("Last-Modified"))
                        .send(
                                "file",
                                get(FILE)
                                        .header(IF_NONE_MATCH, OTHER_TAG)
                                        .header(IF_MODIFIED_SINCE, received("Last-Modified")))
                        .expect(FULL)
                        .tolerate(DATE_DESPITE_TAG, status(304)),
                should("conditional/epoch-date", "The first second of 1970 is a valid Last-Modified date")
                        .source(rfc9110("13.1.3"), CHECK)
                        .send(get(CHECKED + "epoch").header(IF_MODIFIED_SINCE, LATER))
                        .expect(status(304)));
    }
}
