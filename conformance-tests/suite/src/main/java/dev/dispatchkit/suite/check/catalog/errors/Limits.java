package dev.dispatchkit.suite.check.catalog.errors;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Answers.statusBelow;
import static dev.dispatchkit.suite.check.rule.Answers.statusOtherThan;
import static dev.dispatchkit.suite.check.rule.Bodies.bodyWith;
import static dev.dispatchkit.suite.check.rule.Check.either;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.check.rule.Spring.handlerMethods;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.catalog.binding.Uploads;
import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Spring;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.text.Text;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Sizes at, just below and just above the limits and buffers that frameworks and containers are known to have. */
public final class Limits {
    private static final String ROOT = "/conformance/";

    private Limits() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "errors/many-accepted-types",
                                "An Accept with up to 50 types is served, and a longer one is served or refused")
                        .source(
                                observed("accept.HeaderContentNegotiationStrategy"),
                                rfc9110("12.5.1").should())
                        .send(sized(
                                count -> get(ROOT + "matching/media/produces")
                                        .accept(many(count, "image/x%d", "text/plain")),
                                49,
                                50))
                        .expect(handledBy("produces-text"))
                        .send(sized(
                                count -> get(ROOT + "matching/media/produces")
                                        .accept(many(count, "image/x%d", "text/plain")),
                                51))
                        .expect(either(handledBy("produces-text"), refused(400, 406))),
                must("errors/many-tags", "The last ETag of a long If-None-Match list is compared like the first")
                        .source(rfc9110("13.1.2"))
                        .send(sized(
                                count -> get(ROOT + "conditional/checked/tag")
                                        .header("If-None-Match", many(count, "\"t%d\"", "\"v1\"")),
                                100,
                                101))
                        .expect(status(304)),
                should("errors/many-ranges", "A Range with many parts gives no server error")
                        .source(rfc9110("14.2"))
                        .send(sized(
                                count -> get(ROOT + "files/alphabet.txt")
                                        .header("Range", "bytes=" + many(count, "0-%d", "1-1")),
                                99,
                                100,
                                101))
                        .expect(statusBelow(500), statusOtherThan(404)),
                must(
                                "errors/body-at-buffer-size",
                                "A body of about the size of a buffer is read and written completely")
                        .source(rfc9110("8.6"))
                        .send(sized(
                                size -> post(ROOT + "binding/text")
                                        .body("text/plain;charset=UTF-8", "x".repeat(size - 2) + "é"),
                                8173,
                                8191,
                                8192,
                                8193,
                                32_769))
                        .expect(Check.that(
                                "the text as it was sent",
                                seen -> seen.response()
                                        .text()
                                        .contains("text=" + seen.request().body() + "\n"),
                                seen -> "a body of "
                                        + Text.count(seen.response().length(), "byte"))),
                must(
                                "errors/many-values",
                                "A list parameter accepts more values than the binder's limit for growing a collection")
                        .source(handlerMethods("@RequestParam", "requestparam"))
                        .send(sized(
                                count -> get(ROOT + "binding/list?values=" + "1,".repeat(count - 1) + "7"),
                                255,
                                256,
                                257))
                        .expect(bodyWith("1 1 7\n")),
                should(
                                "errors/large-upload-heads",
                                "An upload with many parts, or with long headers in a part, gives no server error")
                        .source(
                                rfc9110("15.6"),
                                observed("multipart.support.StandardMultipartHttpServletRequest", Spring.Seen.SINCE_7)
                                        .should())
                        .tabled()
                        .send(sized(
                                count -> Uploads.form(
                                        ROOT + "binding/upload",
                                        Uploads.field("note", "x").repeat(count)),
                                10,
                                11,
                                50,
                                51))
                        .send("long-name", Uploads.form(ROOT + "binding/upload", Uploads.field("n".repeat(513), "x")))
                        .expect(statusBelow(500), statusOtherThan(404)),
                should("errors/deep-json", "JSON that is nested very deep gives no server error")
                        .source(
                                rfc9110("15.6"),
                                observed("servlet.mvc.method.annotation.AbstractMessageConverterMethodArgumentResolver")
                                        .should())
                        .send(sized(
                                depth -> post(ROOT + "binding/json")
                                        .body(
                                                "application/json",
                                                "{\"more\":" + "[".repeat(depth) + "]".repeat(depth) + "}"),
                                499,
                                501,
                                1001))
                        .expect(statusBelow(500)));
    }

    private static List<Input> sized(IntFunction<Request> request, int... sizes) {
        return IntStream.of(sizes)
                .mapToObj(size -> new Input(String.valueOf(size), request.apply(size)))
                .toList();
    }

    private static String many(int count, String member, String last) {
        return IntStream.range(1, count)
                .mapToObj(i -> member.replace("%d", String.valueOf(i)))
                .collect(joining(", ", "", ", " + last));
    }
}
