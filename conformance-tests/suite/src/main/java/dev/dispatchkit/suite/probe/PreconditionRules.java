package dev.dispatchkit.suite.probe;

import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.probe.Template.DAY_BEFORE;
import static dev.dispatchkit.suite.probe.Template.GET;
import static dev.dispatchkit.suite.probe.Template.OTHER_TAG;
import static dev.dispatchkit.suite.probe.Template.TAG;
import static dev.dispatchkit.suite.probe.Template.with;

import dev.dispatchkit.suite.check.rule.Deviation;
import java.util.List;
import java.util.stream.Stream;

/** If-Match and If-Unmodified-Since, on a GET. */
final class PreconditionRules {

    private static final String MATCH = "If-Match";
    private static final String UNMODIFIED = "If-Unmodified-Since";

    private PreconditionRules() {}

    static Stream<List<Template>> all() {
        return Stream.of(
                with(
                        Need.STRONG_TAG,
                        must(
                                        "probe/if-match-current",
                                        "If-Match with the current ETag, alone or in a list, or with a star, gives the whole response")
                                .source(rfc9110("13.1.1"))
                                .after(GET)
                                .send("alone", GET.header(MATCH, TAG))
                                .send("list", GET.header(MATCH, OTHER_TAG + ", " + TAG))
                                .send("star", GET.header(MATCH, "*"))
                                .expect(status(200))),
                with(
                        Need.PROPER_TAG,
                        must(
                                        "probe/if-match-stale",
                                        "If-Match with another ETag, or where either ETag is weak, gives 412")
                                .source(rfc9110("13.1.1"))
                                .send("other", GET.header(MATCH, OTHER_TAG))
                                .send("weak", GET.header(MATCH, Template.OTHER_STRENGTH))
                                .expect(status(412))
                                .tolerate(Deviation.NO_PRECONDITION_ON_READ, status(200))),
                with(
                        Need.DATE,
                        must(
                                        "probe/unmodified-since",
                                        "If-Unmodified-Since gives the whole response for the current date, and 412 for an earlier one")
                                .source(rfc9110("13.1.4"))
                                .after(GET)
                                .send("current", GET.header(UNMODIFIED, Template.DATE))
                                .expect(status(200))
                                .send("earlier", GET.header(UNMODIFIED, DAY_BEFORE))
                                .expect(status(412))
                                .tolerate(Deviation.NO_PRECONDITION_ON_READ, status(200))),
                with(
                        Need.DATE,
                        must("probe/junk-unmodified-since", "An If-Unmodified-Since that is not a date is ignored")
                                .source(rfc9110("13.1.4"))
                                .send(GET.header(UNMODIFIED, "yesterday"))
                                .expect(status(200))
                                .tolerate(Deviation.ODD_CONDITION_REFUSED, status(412))),
                with(
                        Need.STRONG_TAG.and(Need.DATE),
                        must("probe/if-match-outranks-date", "If-Unmodified-Since is ignored when If-Match is present")
                                .source(rfc9110("13.1.4"))
                                .after(GET)
                                .send(GET.header(MATCH, TAG).header(UNMODIFIED, DAY_BEFORE))
                                .expect(status(200))
                                .tolerate(Deviation.ODD_CONDITION_REFUSED, status(412))));
    }
}
