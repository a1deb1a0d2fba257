package dev.dispatchkit.suite.probe;

import static dev.dispatchkit.suite.check.rule.Answers.keepsVary;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Check.either;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.probe.Template.GET;
import static dev.dispatchkit.suite.probe.Template.with;

import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.core.http.Request;
import java.util.List;
import java.util.stream.Stream;

/** Ranges. A server may ignore one, but what it sends as a part must be that part. */
final class RangeRules {

    private static final String RANGE = "Range";
    private static final String IF_RANGE = "If-Range";
    private static final Request START = GET.header(RANGE, "bytes=0-1");
    private static final Request BEYOND = GET.header(RANGE, "bytes=99999999999-");
    private static final int SHORTEST = 8;

    private static final Need RANGES = Need.BODY
            .and("the resource is too short for ranges", resource -> resource.plain.length() >= SHORTEST)
            .and(
                    "the resource is not sent in parts",
                    resource -> Stream.of("bytes=0-1", "bytes=-5")
                            .anyMatch(range -> resource.with(RANGE, range).status() == 206));

    private RangeRules() {}

    static Stream<List<Template>> all() {
        return Stream.of(
                with(
                        RANGES,
                        must("probe/range", "A 206 has the requested bytes, and names them in Content-Range")
                                .source(rfc9110("14.1.2"))
                                .after(GET)
                                .send("start", START)
                                .send("middle", GET.header(RANGE, "bytes=2-5"))
                                .send("suffix", GET.header(RANGE, "bytes=-5"))
                                .send("open", GET.header(RANGE, "bytes=3-"))
                                .send("past-the-end", GET.header(RANGE, "bytes=4-999999999"))
                                .send("long-suffix", GET.header(RANGE, "bytes=-999999999"))
                                .expect(Parts.RIGHT_OR_WHOLE)),
                with(
                        RANGES,
                        must(
                                        "probe/several-ranges",
                                        "Several ranges are sent either as one range that covers them all, or as parts that each have a Content-Range")
                                .source(rfc9110("15.3.7.2"))
                                .after(GET)
                                .send(GET.header(RANGE, "bytes=0-1,5-6"))
                                .expect(Parts.RIGHT_OR_WHOLE)),
                with(
                        RANGES.and(
                                "its first bytes are not sent as a part",
                                resource -> resource.with(RANGE, "bytes=0-1").status() == 206),
                        must(
                                        "probe/206-repeats-headers",
                                        "A 206 carries the type, ETag, Cache-Control, Content-Location, Date, Expires and Vary of the 200")
                                .source(rfc9110("15.3.7"))
                                .after(GET)
                                .send(START)
                                .expect(repeated(), keepsVary())
                                .tolerate(
                                        Deviation.VARY_LEFT_TO_COMPRESSION, repeated(), keepsVary("Accept-Encoding"))),
                with(
                        RANGES,
                        must("probe/range-beyond-end", "A range that begins after the end gives 416, or is ignored")
                                .source(rfc9110("15.5.17"))
                                .after(GET)
                                .send(BEYOND)
                                .expect(either(status(416), Parts.WHOLE))),
                with(
                        RANGES.and(
                                "it gives no 416",
                                resource -> resource.with(RANGE, "bytes=99999999999-")
                                                .status()
                                        == 416),
                        should("probe/416-names-length", "A 416 gives the length of the resource in Content-Range")
                                .source(rfc9110("15.5.17"))
                                .after(GET)
                                .send(BEYOND)
                                .expect(status(416), Parts.NAMES_LENGTH)),
                with(
                        RANGES,
                        must("probe/range-in-other-unit", "A range in an unknown unit is ignored")
                                .source(rfc9110("14.2"))
                                .after(GET)
                                .send(GET.header(RANGE, "pages=0-1"))
                                .expect(Parts.WHOLE)
                                .tolerate(Deviation.ODD_CONDITION_REFUSED, status(400, 416))),
                with(
                        RANGES,
                        ifRange()
                                .send("other-tag", START.header(IF_RANGE, Template.OTHER_TAG))
                                .expect(Parts.WHOLE)),
                with(
                        RANGES.and(Need.DATE),
                        ifRange()
                                .send("earlier-date", START.header(IF_RANGE, Template.DAY_BEFORE))
                                .expect(Parts.WHOLE)),
                with(
                        RANGES.and(Need.STRONG_TAG),
                        ifRange()
                                .send("current-tag", START.header(IF_RANGE, Template.TAG))
                                .expect(Parts.RIGHT_OR_WHOLE)),
                with(
                        RANGES.and(Need.NOT_MODIFIED),
                        must("probe/304-before-range", "A current validator gives 304, whatever range is asked for")
                                .source(rfc9110("13.2.2"))
                                .after(GET)
                                .send(START.header(Template.REVALIDATION, ""))
                                .expect(status(304))),
                with(
                        RANGES.and(
                                "the resource is not sent in gzip",
                                resource -> resource.in("gzip").isPresent()),
                        must(
                                        "probe/range-of-compressed",
                                        "A range of a compressed response is a range of the compressed bytes")
                                .source(rfc9110("14.1.2"))
                                .after(GET.header("Accept-Encoding", "gzip"))
                                .send(GET.header("Accept-Encoding", "gzip").header(RANGE, "bytes=2-5"))
                                .expect(Parts.RIGHT_IF_ENCODED)));
    }

    private static RuleBuilder ifRange() {
        return must("probe/if-range", "With If-Range, a part is sent only if the resource has not changed")
                .source(rfc9110("13.1.5"))
                .after(GET);
    }

    private static Check repeated() {
        return Check.all(
                RevalidationRules.repeated(206),
                Check.that(
                        "the type of the whole response",
                        seen -> seen.response()
                                .mediaType()
                                .equals(seen.earlier().orElseThrow().mediaType()),
                        seen -> HeaderRules.shown(seen, "Content-Type")));
    }
}
