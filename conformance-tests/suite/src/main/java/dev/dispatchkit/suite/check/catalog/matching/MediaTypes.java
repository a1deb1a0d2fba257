package dev.dispatchkit.suite.check.catalog.matching;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.hasHeader;
import static dev.dispatchkit.suite.check.rule.Answers.mediaType;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Check.all;
import static dev.dispatchkit.suite.check.rule.Check.either;
import static dev.dispatchkit.suite.check.rule.Check.when;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.rest;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.Deviation.ZERO_QUALITY_ACCEPTED;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;

import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Trait;
import dev.dispatchkit.suite.core.http.Request;
import java.util.List;

/** Conditions on Content-Type and Accept. */
public final class MediaTypes {
    private static final String ROOT = "/conformance/matching/media/";
    private static final Request CONSUMES = post(ROOT + "consumes");
    private static final Request PRODUCES = get(ROOT + "produces");
    private static final Check JSON = all(handledBy("produces-json"), mediaType("application/json"));
    private static final Check TEXT = all(handledBy("produces-text"), mediaType("text/plain"));
    private static final Citation PREFERENCE = api("servlet.mvc.condition.ProducesRequestCondition#compareTo");
    private static final String RANGE_COUNTS = "A type counts with the best q-value of any range that covers it";

    private MediaTypes() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("matching/closest-consumes", "The most specific consumes condition wins")
                        .source(api("servlet.mvc.condition.ConsumesRequestCondition#compareTo"), rest("3.7.2"), COMMON)
                        .send("exact", CONSUMES.body("text/plain", "x"))
                        .expect(handledBy("consumes-plain"))
                        .send("range", CONSUMES.body("text/csv", "x"))
                        .expect(handledBy("consumes-text"))
                        .send("none", CONSUMES.body("image/png", "x"))
                        .expect(handledBy("consumes-any")),
                must("matching/consumes-any-of-list", "Any type of a consumes list matches")
                        .source(api("bind.annotation.RequestMapping#consumes"), rest("3.5"), COMMON)
                        .send(Input.each(List.of("json", "xml"), type -> CONSUMES.body("application/" + type, "x")))
                        .expect(handledBy("consumes-data")),
                must("matching/content-type-spelling", "A Content-Type matches in any case, and with any parameters")
                        .source(rfc9110("8.3.1"))
                        .send("case", CONSUMES.body("TEXT/Plain", "x"))
                        .send("charset", CONSUMES.body("text/plain; charset=UTF-8", "x"))
                        .send("quoted", CONSUMES.body("text/plain;note=\"a;b\"", "x"))
                        .expect(handledBy("consumes-plain")),
                must(
                                "matching/missing-content-type",
                                "A body without a Content-Type counts as application/octet-stream")
                        .source(observed("servlet.mvc.condition.ConsumesRequestCondition"))
                        .send(CONSUMES.untypedBody("x"))
                        .expect(handledBy("consumes-bytes"))
                        .but(
                                rest("3.5"),
                                "A body without a Content-Type matches whatever a method consumes",
                                status(200),
                                hasHeader("X-Handler")),
                must("matching/consumes-suffix", "application/*+json matches every type with that suffix")
                        .source(observed("servlet.mvc.condition.ConsumesRequestCondition"))
                        .send("with", post(ROOT + "suffix").body("application/vnd.kit+json", "{}"))
                        .expect(handledBy("consumes-suffix"))
                        .send("without", post(ROOT + "suffix").body("application/vnd.kit+xml", "x"))
                        .expect(refused(415)),
                must("matching/consumes-negated", "A negated consumes condition matches every other type")
                        .source(api("bind.annotation.RequestMapping#consumes"))
                        .send("other", post(ROOT + "not-plain").body("text/csv", "x"))
                        .expect(handledBy("consumes-not-plain"))
                        .send("same", post(ROOT + "not-plain").body("text/plain", "x"))
                        .expect(refused(415)),
                must(
                                "matching/media-type-in-headers",
                                "A headers condition on Content-Type or Accept acts as consumes or produces")
                        .source(observed("servlet.mvc.condition.HeadersRequestCondition"))
                        .send("content-type", post(ROOT + "by-header").body("text/csv", "x"))
                        .expect(handledBy("content-type-header"))
                        .send("other-content-type", post(ROOT + "by-header").body("image/png", "x"))
                        .expect(refused(415))
                        .send("accept", get(ROOT + "by-header").accept("text/*"))
                        .expect(handledBy("accept-header"))
                        .send("other-accept", get(ROOT + "by-header").accept("application/json"))
                        .expect(refused(406)),
                must(
                                "matching/produces-picks-handler",
                                "Accept picks the handler, and the response has the type that it produces")
                        .source(api("bind.annotation.RequestMapping#produces"), rest("3.7.2"), COMMON)
                        .send("json", PRODUCES.accept("application/json"))
                        .send("json-range", PRODUCES.accept("application/*"))
                        .expect(JSON)
                        .send("text", PRODUCES.accept("text/plain"))
                        .send("text-range", PRODUCES.accept("text/*"))
                        .send("case", PRODUCES.accept("TEXT/PLAIN"))
                        .send("after-unknown", PRODUCES.accept("image/png, text/plain"))
                        .expect(TEXT),
                should(
                                "matching/quality",
                                "The accepted type with the higher q-value wins, wherever it is in the Accept header")
                        .source(rfc9110("12.5.1"), PREFERENCE, rest("3.7.2"))
                        .send("text", PRODUCES.accept("application/json;q=0.5, text/plain;q=0.9"))
                        .send("default-is-one", PRODUCES.accept("application/json;q=0.999, text/plain"))
                        .expect(TEXT)
                        .send("json", PRODUCES.accept("text/plain; q=0.1, application/json; q=0.2"))
                        .expect(JSON),
                must("matching/accept-order", "Of two accepted types with the same q-value the first wins")
                        .source(observed("servlet.mvc.condition.ProducesRequestCondition"))
                        .send("text", PRODUCES.accept("text/plain, application/json"))
                        .expect(TEXT)
                        .send("json", PRODUCES.accept("application/json, text/plain"))
                        .expect(JSON),
                must(
                                "matching/type-before-range",
                                "At the same q-value, a concrete media type is preferred to a wildcard")
                        .source(PREFERENCE, rest("3.7.2"))
                        .send("any", PRODUCES.accept("*/*, text/plain"))
                        .expect(TEXT),
                should(
                                "matching/quality-before-specificity",
                                "A wildcard with a higher q-value is preferred to a concrete media type with a lower one")
                        .source(rfc9110("12.5.1"), PREFERENCE)
                        .send(PRODUCES.accept("*/*, text/plain;q=0.5"))
                        .expect(when(Trait.SPECIFICITY_BEFORE_QUALITY, TEXT, JSON))
                        .but(rest("3.7.2"), RANGE_COUNTS, either(JSON, TEXT)),
                should("matching/zero-quality", "A type with q=0 is not acceptable, even if a range covers it")
                        .source(rfc9110("12.4.2"))
                        .send(PRODUCES.accept("application/json;q=0, */*"))
                        .expect(TEXT)
                        .tolerate(ZERO_QUALITY_ACCEPTED, JSON)
                        .but(rest("3.7.2"), RANGE_COUNTS, either(JSON, TEXT)),
                must("matching/repeated-accept", "Several Accept lines count as one list")
                        .source(rfc9110("5.3"))
                        .send(PRODUCES.accept("image/png").accept("text/plain"))
                        .expect(TEXT),
                must(
                                "matching/indifferent-accept",
                                "A request that accepts any media type gets a response, and causes no ambiguous match")
                        .source(rfc9110("12.5.1"))
                        .send("absent", PRODUCES)
                        .send("any", PRODUCES.accept("*/*"))
                        .expect(either(JSON, TEXT)),
                must(
                                "matching/produces-any-of-list",
                                "A mapping that produces several media types responds in the accepted one")
                        .source(api("bind.annotation.RequestMapping#produces"), rest("3.8"), COMMON)
                        .send("first", get(ROOT + "several").accept("text/csv"))
                        .expect(handledBy("produces-several"), mediaType("text/csv"))
                        .send("second", get(ROOT + "several").accept("application/json"))
                        .expect(handledBy("produces-several"), mediaType("application/json")),
                must(
                                "matching/produces-against-none",
                                "A mapping without produces gets the requests that accept none of the other mappings' types by name")
                        .source(observed("servlet.mvc.condition.ProducesRequestCondition"), rest("3.7.2"))
                        .send("named", get(ROOT + "fallback").accept("application/json"))
                        .expect(handledBy("fallback-json"))
                        .send("other", get(ROOT + "fallback").accept("text/plain"))
                        .expect(handledBy("fallback-any"))
                        .source(observed("servlet.mvc.condition.ProducesRequestCondition"))
                        .send("any", get(ROOT + "fallback").accept("*/*"))
                        .expect(handledBy("fallback-any"))
                        .but(
                                rest("3.7.2"),
                                "Where anything is accepted, a method with a concrete type wins",
                                handledBy("fallback-json")),
                must(
                                "matching/produces-negated",
                                "A negated produces condition matches a request that does not accept that type")
                        .source(observed("servlet.mvc.condition.ProducesRequestCondition"))
                        .send("other", get(ROOT + "not-plain").accept("text/csv"))
                        .send("anything", get(ROOT + "not-plain").accept("*/*"))
                        .expect(handledBy("produces-not-plain"))
                        .send("same", get(ROOT + "not-plain").accept("text/plain"))
                        .expect(refused(406)),
                must(
                                "matching/junk-accept-while-ranking",
                                "A malformed Accept does not affect the choice between mappings that have no produces condition")
                        .source(observed("servlet.mvc.condition.ProducesRequestCondition"))
                        .send("word", get("/conformance/matching/bodiless").accept("junk"))
                        .send(
                                "no-subtype",
                                get("/conformance/matching/bodiless").accept("text/"))
                        .send(
                                "bad-quality",
                                get("/conformance/matching/bodiless").accept("text/plain;q=x"))
                        .expect(handledBy("bodiless-get")),
                must(
                                "matching/junk-content-type-while-ranking",
                                "A malformed Content-Type does not affect mappings that have no consumes condition")
                        .source(observed("servlet.mvc.condition.ConsumesRequestCondition"))
                        .send(get("/conformance/matching/bodiless").header("Content-Type", "junk"))
                        .expect(handledBy("bodiless-get")),
                must("matching/type-parameters", "A parameter of a media type picks between mappings that name it")
                        .source(api("bind.annotation.RequestMapping#consumes"))
                        .send("consumes-one", post(ROOT + "versioned").body("text/plain;version=1", "x"))
                        .expect(handledBy("consumes-version-one"))
                        .tolerate(Deviation.TYPE_PARAMETERS_IGNORED, refused(500))
                        .send("consumes-two", post(ROOT + "versioned").body("text/plain;version=2", "x"))
                        .expect(handledBy("consumes-version-two"))
                        .tolerate(Deviation.TYPE_PARAMETERS_IGNORED, refused(500))
                        .source(api("bind.annotation.RequestMapping#produces"))
                        .send("produces-one", get(ROOT + "versioned").accept("text/plain;version=1"))
                        .expect(handledBy("produces-version-one"))
                        .send("produces-two", get(ROOT + "versioned").accept("text/plain;version=2"))
                        .expect(handledBy("produces-version-two")),
                must(
                                "matching/best-of-own-types",
                                "A mapping is ranked by the closest of its consumed types that match")
                        .source(observed("servlet.mvc.condition.ConsumesRequestCondition"))
                        .send("exact", post(ROOT + "ranges").body("text/plain", "x"))
                        .expect(handledBy("ranges-outer"))
                        .send("range", post(ROOT + "ranges").body("text/csv", "x"))
                        .expect(handledBy("ranges-inner")),
                should(
                                "matching/range-before-lower-quality",
                                "A mapping that matches a preferred wildcard in Accept beats one whose type is accepted with a lower q-value")
                        .source(rfc9110("12.5.1"), PREFERENCE, rest("3.7.2"))
                        .send(PRODUCES.accept("text/*, application/json;q=0.5"))
                        .expect(TEXT));
    }
}
