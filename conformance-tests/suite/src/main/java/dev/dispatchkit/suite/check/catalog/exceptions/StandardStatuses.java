package dev.dispatchkit.suite.check.catalog.exceptions;

import static dev.dispatchkit.suite.check.rule.Answers.allows;
import static dev.dispatchkit.suite.check.rule.Answers.body;
import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Citation.servlet;
import static dev.dispatchkit.suite.check.rule.Feature.EXTRAS;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.ADVICE;
import static dev.dispatchkit.suite.check.rule.Spring.STATUSES;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;

import dev.dispatchkit.suite.check.catalog.binding.Uploads;
import dev.dispatchkit.suite.check.rule.Answers;
import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;
import java.util.function.IntFunction;

/** The statuses of the framework's own exceptions, and of failures that look like a client that has left. */
public final class StandardStatuses {
    private StandardStatuses() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                add(
                                must(
                                                "exceptions/standard-status",
                                                "Each exception that the framework raises gives its own status")
                                        .source(STATUSES),
                                EXTRAS + "exceptions/",
                                Answers::refused)
                        .send("unwritable", get(EXTRAS + "exceptions/unwritable"))
                        .expect(refused(500))
                        .send(
                                "unacceptable",
                                get(EXTRAS + "exceptions/typed?value=1").accept("text/csv"))
                        .expect(refused(406)),
                must("exceptions/status-with-headers", "An exception that carries a status gives its headers too")
                        .source(api("server.ResponseStatusException"))
                        .send(get(EXTRAS + "exceptions/with-headers"))
                        .expect(status(405), allows("PUT")),
                must(
                                "exceptions/status-after-commit",
                                "An exception with a status cannot change a response that has already been sent")
                        .source(observed("servlet.mvc.support.DefaultHandlerExceptionResolver"))
                        .send("timed-out", get(EXTRAS + "exceptions/committed"))
                        .send("unwritable", get(EXTRAS + "exceptions/committed-unwritable"))
                        .expect(handledBy("committed"), body("handler=committed\n")),
                must("exceptions/unscoped-advice", "Advice with no scope serves every handler")
                        .source(ADVICE)
                        .needs(Feature.SCOPED_ADVICE)
                        .send(get(Handlers.BARE + "global"))
                        .expect(handledBy(409, "unscoped-advice")),
                must(
                                "exceptions/own-reading-fails",
                                "An I/O error while a handler reads its own data gives 500, and is not mistaken for a client that has disconnected")
                        .source(servlet("10.9.2", "Error Pages"))
                        .send(Input.each(List.of("end", "reset"), cause -> get(Handlers.ROOT + "io/wrapped/" + cause)))
                        .send("data-access-end", get(Handlers.ROOT + "io/data-access/end"))
                        .send("data-access-reset", get(Handlers.ROOT + "io/data-access/reset"))
                        .expect(refused(500)));
    }

    /** The requests that raise them, on one controller. */
    public static RuleBuilder add(RuleBuilder rule, String root, IntFunction<Check> answer) {
        return rule.send("missing-variable", get(root + "missing-variable"))
                .send("no-converter", get(root + "no-converter?value=1"))
                .expect(answer.apply(500))
                .send("timed-out", get(root + "timed-out"))
                .expect(answer.apply(503))
                .send("missing-attribute", get(root + "missing-attribute"))
                .send("missing-parameter", get(root + "typed").header("X-Count", "1"))
                .send("missing-header", get(root + "typed?value=1"))
                .send("mismatch", get(root + "typed?value=x").header("X-Count", "1"))
                .send("unreadable", post(root + "body").body("application/json", "{"))
                .send("missing-part", Uploads.form(root + "part", Uploads.field("note", "hi")))
                .expect(answer.apply(400))
                .send("unsupported", post(root + "body").body("text/csv", "x"))
                .expect(answer.apply(415));
    }
}
