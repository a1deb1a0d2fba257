package dev.dispatchkit.suite.check.catalog;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.header;
import static dev.dispatchkit.suite.check.rule.Answers.noHeader;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.shows;
import static dev.dispatchkit.suite.check.rule.Answers.status;

import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.check.rule.Step;
import dev.dispatchkit.suite.core.io.Glob;
import java.util.List;

/** Where Spring answers a variant of a request or a handler otherwise than the first. Those of stated cases stand with their rules. */
final class VariantDeviations {
    private record Entry(Glob cases, Deviation deviation, Check answer) {}

    private static final List<Entry> ALL = List.of(
            of("welcome/page/*/sent-split", Deviation.FIRST_LINE_ONLY, status(404, 406)),
            of("resources/compressed-twin/*/sent-split", Deviation.FIRST_LINE_ONLY, noHeader("Content-Encoding")),
            of("resources/own-endings/coding/sent-split", Deviation.FIRST_LINE_ONLY, noHeader("Content-Encoding")),
            of("matching/type-parameters/*/sent-quoted", Deviation.QUOTES_COMPARED, refused(406, 415)),
            of("versions/carriers/type/sent-quoted", Deviation.QUOTES_COMPARED, refused(400)),
            of("flash/survives-redirect/*/sent-encoded-query", Deviation.ENCODED_NAME_MISSED, shows("note", "null")),
            of("versions/carriers/query/sent-encoded-query", Deviation.ENCODED_NAME_MISSED, handledBy("version-any")),
            of("*/junk/via-functional", Deviation.FUNCTION_FAILS_ON_JUNK_TYPE, refused(500)),
            of("errors/junk-type-names-types/body/via-functional", Deviation.FUNCTION_FAILS_ON_JUNK_TYPE, refused(500)),
            of("binding/form-as-*/sent-upper-types", Deviation.FORM_TYPE_IN_CAPITALS, refused(400)),
            of("matching/implied-head/via-stream", Deviation.HEAD_OF_STREAM_IS_EMPTY, header("Content-Length", "0")),
            of("matching/no-path/*/sent-encoded-path", Deviation.ENCODED_SERVLET_PATH_FAILS, refused(404, 500)),
            of("*/no-slash/sent-encoded-path", Deviation.ENCODED_SERVLET_PATH_FAILS, refused(404, 500)));

    private VariantDeviations() {}

    private static Entry of(String cases, Deviation deviation, Check answer) {
        return new Entry(new Glob(cases), deviation, answer.withStatus());
    }

    /** The case, with the answer that is tolerated in it. */
    static Case addedTo(Case one) {
        for (Entry entry : ALL) {
            if (entry.cases().matches(one.id())) {
                return one.with(
                        one.rule(),
                        List.of(one.steps()
                                .get(0)
                                .tolerating(new Step.Tolerance(
                                        entry.deviation(),
                                        Profile.having(entry.deviation()).stream()
                                                .map(Profile::name)
                                                .toList(),
                                        entry.answer()))));
            }
        }
        return one;
    }
}
