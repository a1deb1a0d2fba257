package dev.dispatchkit.suite.check.catalog.errors;

import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Answers.statusOtherThan;
import static dev.dispatchkit.suite.check.rule.Citation.rfc;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;

import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;
import java.util.stream.Stream;

/** A request that is no whole message, or whose form cannot be decoded, is the client's fault. */
public final class BrokenRequests {
    private static final String ROOT = "/conformance/";
    private static final String REQUIRED = ROOT + "binding/required";

    /** Each way in which a body is read, but for an upload. */
    private static final List<Input> READS = List.of(
            new Input("body", post(ROOT + "binding/text").body("text/plain", "some")),
            new Input("form", post(REQUIRED).form("value=some")),
            new Input("stream", post(Feature.EXTRAS + "uses/stream").body("text/plain", "some")));

    private static final Input UPLOAD = new Input(
            "upload",
            post(ROOT + "binding/upload")
                    .body(
                            "multipart/form-data; boundary=b",
                            "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a\"\r\n\r\nsome"));

    private BrokenRequests() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "errors/incomplete-body",
                                "A body that ends early or has a broken chunk is not treated as complete")
                        .source(rfc(9112, "6.3"))
                        .tabled()
                        .send(misframed(READS))
                        .send(misframed(List.of(UPLOAD)))
                        .expect(statusOtherThan(200)),
                should("errors/incomplete-body-status", "A body that ends early, or has a broken chunk, gives 400")
                        .source(rfc9110("15.5.1"))
                        .tabled()
                        .send(misframed(READS))
                        .expect(status(400))
                        .send(misframed(List.of(UPLOAD)))
                        .expect(status(400))
                        .tolerate(Deviation.BROKEN_UPLOAD_IS_500, status(500)),
                should(
                                "errors/broken-escape",
                                "A broken percent escape in a parameter gives 400, whatever text surrounds it")
                        .source(rfc9110("15.5.1"))
                        .tabled()
                        .send("query-name", get(REQUIRED + "?maximum=100%"))
                        .send("query-value", get(REQUIRED + "?value=exceeded%"))
                        .send("form", post(REQUIRED).form("value=maximum%"))
                        .send("optional", post(Feature.EXTRAS + "uses/optional").form("note=100%"))
                        .expect(status(400)));
    }

    private static List<Input> misframed(List<Input> reads) {
        return reads.stream()
                .flatMap(read -> Stream.of(
                        new Input(read.variant() + "-cut", read.request().cutShort()),
                        new Input(read.variant() + "-chunk", read.request().inBrokenChunk())))
                .toList();
    }
}
