package dev.dispatchkit.suite.check.catalog.conditional;

import static dev.dispatchkit.suite.check.catalog.conditional.Documents.CHECKED;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.ENTITY;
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
import static dev.dispatchkit.suite.check.rule.Answers.header;
import static dev.dispatchkit.suite.check.rule.Answers.noHeader;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Check.either;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.restApi;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.Deviation.STAR_IGNORED_ON_READ;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.CACHING;
import static dev.dispatchkit.suite.check.rule.Spring.CHECK;
import static dev.dispatchkit.suite.check.rule.Spring.HEAD_AND_OPTIONS;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.head;

import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** If-None-Match on a read. */
public final class EntityTags {
    private EntityTags() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "conditional/validators-sent",
                                "An unconditional GET gets the document with its ETag and Last-Modified")
                        .source(CACHING, COMMON)
                        .send(bothWays("both"))
                        .expect(FULL, header("ETag", TAG), header("Last-Modified", MODIFIED)),
                must(
                                "conditional/tag-is-quoted",
                                "An ETag that the handler sets without quotes is quoted when it is sent and compared")
                        .source(CHECK, restApi("core.EntityTag"))
                        .send(variantBothWays("sent", "unquoted"))
                        .expect(FULL, header("ETag", TAG))
                        .send(variantBothWays("compared", "unquoted", IF_NONE_MATCH, TAG))
                        .expect(status(304)),
                must("conditional/current-tag", "If-None-Match with the current ETag gives 304")
                        .source(rfc9110("13.1.2"))
                        .send(bothWays("tag", IF_NONE_MATCH, TAG))
                        .expect(status(304)),
                must("conditional/stale-tag", "If-None-Match with another ETag gives the document")
                        .source(rfc9110("13.1.2"))
                        .given("conditional/current-tag")
                        .send(bothWays("tag", IF_NONE_MATCH, OTHER_TAG))
                        .expect(FULL),
                must("conditional/tag-compared-exactly", "ETags are compared in full, character by character")
                        .source(rfc9110("8.8.3.2"))
                        .given("conditional/current-tag")
                        .send(variantBothWays("case", "tag", IF_NONE_MATCH, "\"V1\""))
                        .send(variantBothWays("prefix", "tag", IF_NONE_MATCH, "\"v\""))
                        .send(variantBothWays("longer", "tag", IF_NONE_MATCH, "\"v11\""))
                        .send(variantBothWays("empty", "tag", IF_NONE_MATCH, "\"\""))
                        .expect(FULL),
                must("conditional/weak-comparison", "If-None-Match ignores whether either ETag is weak")
                        .source(rfc9110("13.1.2"))
                        .send(variantBothWays("weak-request", "tag", IF_NONE_MATCH, WEAK_TAG))
                        .send(variantBothWays("weak-document", "weak", IF_NONE_MATCH, TAG))
                        .send(variantBothWays("both-weak", "weak", IF_NONE_MATCH, WEAK_TAG))
                        .expect(status(304)),
                must("conditional/stale-weak-tag", "Two weak ETags with different values do not match")
                        .source(rfc9110("8.8.3.2"))
                        .given("conditional/current-tag")
                        .send(bothWays("weak", IF_NONE_MATCH, "W/" + OTHER_TAG))
                        .expect(FULL, header("ETag", WEAK_TAG)),
                must("conditional/tag-list", "Any member of an If-None-Match list may match")
                        .source(rfc9110("13.1.2"))
                        .send(variantBothWays("first", "tag", IF_NONE_MATCH, "\"v1\", \"a\", \"b\""))
                        .send(variantBothWays("middle", "tag", IF_NONE_MATCH, "\"a\", W/\"v1\", \"b\""))
                        .send(variantBothWays("last-unspaced", "tag", IF_NONE_MATCH, "\"a\",\"b\",\"v1\""))
                        .expect(status(304)),
                must("conditional/stale-tag-list", "A list without the current ETag gives the document")
                        .source(rfc9110("13.1.2"))
                        .given("conditional/current-tag")
                        .send(bothWays("tag", IF_NONE_MATCH, "\"a\", W/\"b\", \"v2\""))
                        .expect(FULL),
                must("conditional/empty-list-members", "Empty members of an If-None-Match list are ignored")
                        .source(rfc9110("5.6.1.2"))
                        .send(bothWays("tag", IF_NONE_MATCH, "\"a\", , \"v1\","))
                        .expect(status(304)),
                must("conditional/repeated-header", "Several If-None-Match lines count as one list")
                        .source(rfc9110("5.3"))
                        .send(variantBothWays("first", "tag", IF_NONE_MATCH, TAG, IF_NONE_MATCH, OTHER_TAG))
                        .send(variantBothWays("second", "tag", IF_NONE_MATCH, OTHER_TAG, IF_NONE_MATCH, TAG))
                        .expect(status(304)),
                must("conditional/comma-inside-tag", "A comma between quotes belongs to the ETag")
                        .source(rfc9110("8.8.3"))
                        .send(variantBothWays("whole", "comma", IF_NONE_MATCH, "\"x\", \"a,b\""))
                        .expect(status(304))
                        .send(variantBothWays("halves", "comma", IF_NONE_MATCH, "\"a\",\"b\""))
                        .expect(FULL),
                must("conditional/star", "If-None-Match: * gives 304 for a document that exists")
                        .source(rfc9110("13.1.2"))
                        .send(bothWays("tag", IF_NONE_MATCH, "*"))
                        .expect(status(304))
                        .tolerate(STAR_IGNORED_ON_READ, FULL),
                must("conditional/quoted-star", "A star between quotes is an ordinary ETag")
                        .source(rfc9110("13.1.2"))
                        .given("conditional/current-tag")
                        .send(bothWays("tag", IF_NONE_MATCH, "\"*\""))
                        .expect(FULL),
                must("conditional/tag-without-validator", "If-None-Match never matches a document that has no ETag")
                        .source(rfc9110("13.1.2"))
                        .given("conditional/current-tag")
                        .send(variantBothWays("no-validator", "none", IF_NONE_MATCH, TAG))
                        .send(variantBothWays("date-only", "date", IF_NONE_MATCH, TAG))
                        .expect(FULL, noHeader("ETag")),
                must(
                                "conditional/header-name-in-any-case",
                                "A precondition is recognised whatever the case of its name")
                        .source(rfc9110("5.1"))
                        .send(variantBothWays("lower", "tag", "if-none-match", TAG))
                        .source(rfc9110("13.1.3").should(), CHECK)
                        .send(variantBothWays("upper", "date", "IF-MODIFIED-SINCE", MODIFIED))
                        .expect(status(304)),
                must("conditional/head", "HEAD is revalidated as GET is")
                        .source(rfc9110("13.1.2"))
                        .send("tag-entity", head(ENTITY + "tag").header(IF_NONE_MATCH, TAG))
                        .send("tag-checked", head(CHECKED + "tag").header(IF_NONE_MATCH, TAG))
                        .source(rfc9110("13.1.3").should(), CHECK)
                        .send("date-entity", head(ENTITY + "date").header(IF_MODIFIED_SINCE, MODIFIED))
                        .send("date-checked", head(CHECKED + "date").header(IF_MODIFIED_SINCE, MODIFIED))
                        .expect(status(304))
                        .source(rfc9110("9.3.2").should(), HEAD_AND_OPTIONS)
                        .send("stale", head(ENTITY + "tag").header(IF_NONE_MATCH, OTHER_TAG))
                        .expect(status(200), header("ETag", TAG)),
                must("conditional/not-for-errors", "Preconditions do not apply where the response would be an error")
                        .source(rfc9110("13.2.1"))
                        .given("conditional/current-tag")
                        .send("tag", get(ENTITY + "both?status=404").header(IF_NONE_MATCH, TAG))
                        .send("date", get(ENTITY + "both?status=404").header(IF_MODIFIED_SINCE, MODIFIED))
                        .expect(handledBy(404, "entity")),
                must("conditional/malformed-tag", "A malformed If-None-Match matches nothing, or is rejected")
                        .source(rfc9110("13.1.2"))
                        .given("conditional/current-tag")
                        .send(variantBothWays("unquoted", "tag", IF_NONE_MATCH, "other"))
                        .send(variantBothWays("open-quote", "tag", IF_NONE_MATCH, "\"other"))
                        .send(variantBothWays("lone-quote", "tag", IF_NONE_MATCH, "\""))
                        .send(variantBothWays("bare-weak", "tag", IF_NONE_MATCH, "W/"))
                        .send(variantBothWays("empty", "tag", IF_NONE_MATCH, ""))
                        .expect(either(FULL, refused(400))));
    }
}
