package dev.dispatchkit.suite.catalog;

import static dev.dispatchkit.suite.rule.Answers.handledBy;
import static dev.dispatchkit.suite.rule.Answers.header;
import static dev.dispatchkit.suite.rule.Answers.noHeader;
import static dev.dispatchkit.suite.rule.Answers.refused;
import static dev.dispatchkit.suite.rule.Answers.shows;
import static dev.dispatchkit.suite.rule.Answers.status;

import dev.dispatchkit.suite.io.Glob;
import dev.dispatchkit.suite.rule.Case;
import dev.dispatchkit.suite.rule.Check;
import dev.dispatchkit.suite.rule.Profile;
import dev.dispatchkit.suite.rule.Quirk;
import dev.dispatchkit.suite.rule.Step;
import java.util.List;

/** Where Spring answers another spelling of a request or a handler otherwise than the first. Those of stated cases stand with their rules. */
final class Departures {
    private record Departure(Glob cases, Quirk quirk, Check answer) {}

    private static final List<Departure> ALL = List.of(
            of("welcome/page/*/sent-split", Quirk.FIRST_LINE_ONLY, status(404, 406)),
            of("resources/compressed-twin/*/sent-split", Quirk.FIRST_LINE_ONLY, noHeader("Content-Encoding")),
            of("resources/own-endings/coding/sent-split", Quirk.FIRST_LINE_ONLY, noHeader("Content-Encoding")),
            of("matching/type-parameters/*/sent-quoted", Quirk.QUOTES_COMPARED, refused(406, 415)),
            of("versions/carriers/type/sent-quoted", Quirk.QUOTES_COMPARED, refused(400)),
            of("flash/survives-redirect/*/sent-encoded-query", Quirk.ENCODED_NAME_MISSED, shows("note", "null")),
            of("versions/carriers/query/sent-encoded-query", Quirk.ENCODED_NAME_MISSED, handledBy("version-any")),
            of("*/junk/via-functional", Quirk.FUNCTION_FAILS_ON_JUNK_TYPE, refused(500)),
            of("errors/junk-type-names-types/body/via-functional", Quirk.FUNCTION_FAILS_ON_JUNK_TYPE, refused(500)),
            of("binding/form-as-*/sent-upper-types", Quirk.FORM_TYPE_IN_CAPITALS, refused(400)),
            of("matching/implied-head/via-stream", Quirk.HEAD_OF_STREAM_IS_EMPTY, header("Content-Length", "0")),
            of("matching/no-path/*/sent-encoded-path", Quirk.ENCODED_SERVLET_PATH_FAILS, refused(404, 500)),
            of("*/no-slash/sent-encoded-path", Quirk.ENCODED_SERVLET_PATH_FAILS, refused(404, 500)));

    private Departures() {}

    private static Departure of(String cases, Quirk quirk, Check answer) {
        return new Departure(new Glob(cases), quirk, answer.withStatus());
    }

    /** The case, with the answer that is tolerated in it. */
    static Case addedTo(Case one) {
        for (Departure departure : ALL) {
            if (departure.cases().matches(one.id())) {
                return one.with(
                        one.rule(),
                        List.of(one.steps()
                                .get(0)
                                .tolerating(new Step.Tolerance(
                                        departure.quirk(),
                                        Profile.having(departure.quirk()).stream()
                                                .map(Profile::name)
                                                .toList(),
                                        departure.answer()))));
            }
        }
        return one;
    }
}
