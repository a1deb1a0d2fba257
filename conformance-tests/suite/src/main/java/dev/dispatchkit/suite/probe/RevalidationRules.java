package dev.dispatchkit.suite.probe;

import static dev.dispatchkit.suite.check.rule.Answers.keepsVary;
import static dev.dispatchkit.suite.check.rule.Answers.kept;
import static dev.dispatchkit.suite.check.rule.Answers.lengthOfFirstOrAbsent;
import static dev.dispatchkit.suite.check.rule.Answers.noBody;
import static dev.dispatchkit.suite.check.rule.Answers.same;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Answers.statusOtherThan;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.probe.Template.DATE;
import static dev.dispatchkit.suite.probe.Template.DAY_BEFORE;
import static dev.dispatchkit.suite.probe.Template.GET;
import static dev.dispatchkit.suite.probe.Template.OTHER_STRENGTH;
import static dev.dispatchkit.suite.probe.Template.OTHER_TAG;
import static dev.dispatchkit.suite.probe.Template.TAG;
import static dev.dispatchkit.suite.probe.Template.with;

import dev.dispatchkit.suite.check.rule.Answers;
import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.core.http.Request;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** If-None-Match, If-Modified-Since and the 304. */
final class RevalidationRules {

    private static final String IF_NONE_MATCH = "If-None-Match";
    private static final String IF_MODIFIED_SINCE = "If-Modified-Since";
    private static final Request CURRENT = GET.header(Template.REVALIDATION, "");

    private RevalidationRules() {}

    static Stream<List<Template>> all() {
        return Stream.of(
                with(
                        Need.TAG,
                        must("probe/tag-revalidates", "If-None-Match with the server's own ETag gives 304")
                                .source(rfc9110("13.1.2"))
                                .after(GET)
                                .send(GET.header(IF_NONE_MATCH, TAG))
                                .expect(status(304))),
                with(
                        Need.PROPER_TAG,
                        must("probe/weak-comparison", "If-None-Match ignores whether an ETag is weak")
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
                        Need.TAG,
                        must("probe/star-revalidates", "If-None-Match: * gives 304")
                                .source(rfc9110("13.1.2"))
                                .send(GET.header(IF_NONE_MATCH, "*"))
                                .expect(status(304))
                                .tolerate(Deviation.NO_PRECONDITION_ON_READ, status(200))),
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
                        Need.DATE
                                .and(
                                        "its own date gives no 304",
                                        resource -> resource.with(
                                                                IF_MODIFIED_SINCE,
                                                                resource.plain
                                                                        .headers()
                                                                        .value("Last-Modified")
                                                                        .orElseThrow())
                                                        .status()
                                                == 304)
                                .and(
                                        "its year has no sure form in two digits",
                                        resource -> resource.modified()
                                                .orElseThrow()
                                                .isAfter(Instant.parse("2000-01-01T00:00:00Z"))),
                        should(
                                        "probe/older-date-forms",
                                        "If-Modified-Since is understood in the two older forms of a date")
                                .source(rfc9110("5.6.7"))
                                .send("rfc850", GET.header(IF_MODIFIED_SINCE, Template.AS_RFC_850))
                                .send("asctime", GET.header(IF_MODIFIED_SINCE, Template.AS_ASCTIME))
                                .expect(status(304))),
                with(
                        Need.CONTENT,
                        must("probe/stale-tag", "If-None-Match with another ETag never gives 304")
                                .source(rfc9110("13.1.2"))
                                .send(GET.header(IF_NONE_MATCH, OTHER_TAG))
                                .expect(statusOtherThan(304))),
                with(
                        Need.DATE,
                        must("probe/stale-date", "An If-Modified-Since before the last change never gives 304")
                                .source(rfc9110("13.1.3"))
                                .send(GET.header(IF_MODIFIED_SINCE, DAY_BEFORE))
                                .expect(statusOtherThan(304))),
                with(
                        Need.CONTENT,
                        must("probe/junk-date", "An If-Modified-Since that is not a date is ignored")
                                .source(rfc9110("13.1.3"))
                                .send(GET.header(IF_MODIFIED_SINCE, "yesterday"))
                                .expect(status(200))),
                with(
                        Need.DATE,
                        must(
                                        "probe/stale-tag-outranks-date",
                                        "A current If-Modified-Since does not give 304 together with an outdated If-None-Match")
                                .source(rfc9110("13.1.3"))
                                .after(GET)
                                .send(GET.header(IF_NONE_MATCH, OTHER_TAG).header(IF_MODIFIED_SINCE, DATE))
                                .expect(statusOtherThan(304))),
                with(
                        Need.BOTH,
                        must(
                                        "probe/current-tag-outranks-date",
                                        "A current If-None-Match gives 304 even together with an old If-Modified-Since")
                                .source(rfc9110("13.1.3"))
                                .after(GET)
                                .send(GET.header(IF_NONE_MATCH, TAG).header(IF_MODIFIED_SINCE, DAY_BEFORE))
                                .expect(status(304))
                                .tolerate(Deviation.BOTH_MUST_BE_CURRENT, status(200))),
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
                                .expect(repeated(304), keepsVary())
                                .tolerate(
                                        Deviation.VARY_LEFT_TO_COMPRESSION, repeated(304), keepsVary("Accept-Encoding"))
                                .tolerate(
                                        Deviation.NO_STORE_LEFT_OFF,
                                        status(304),
                                        Answers.firstListed("Cache-Control", "no-store"),
                                        same("ETag"),
                                        kept("Content-Location"),
                                        kept("Date"),
                                        keepsVary("Accept-Encoding"))),
                with(
                        Need.NOT_MODIFIED.withSteadyBody(),
                        must(
                                        "probe/304-content-length",
                                        "A 304 has either no Content-Length or the Content-Length of the 200")
                                .source(rfc9110("8.6"))
                                .after(GET)
                                .send(CURRENT)
                                .expect(status(304), lengthOfFirstOrAbsent())));
    }

    /** The headers that an answer with this status repeats from the 200, but for Vary. */
    static Check repeated(int status) {
        return Check.all(
                status(status),
                same("ETag"),
                kept("Cache-Control"),
                kept("Content-Location"),
                kept("Date"),
                kept("Expires"));
    }
}
