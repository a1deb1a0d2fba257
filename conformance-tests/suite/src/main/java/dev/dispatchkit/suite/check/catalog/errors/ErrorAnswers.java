package dev.dispatchkit.suite.check.catalog.errors;

import static dev.dispatchkit.suite.check.rule.Answers.lists;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Answers.statusBelow;
import static dev.dispatchkit.suite.check.rule.Answers.statusOtherThan;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;
import static dev.dispatchkit.suite.core.http.Request.put;

import dev.dispatchkit.suite.check.rule.Bodies;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Spring;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The form of an error's answer, and input that a client may send. */
public final class ErrorAnswers {
    private static final String ROOT = "/conformance/";
    private static final String JSON = "application/json";
    private static final String ITEM = "{\"name\":\"a\",\"count\":2}";
    private static final List<Input> ERRORS = List.of(
            new Input("404", get(ROOT + "not-found/missing")),
            new Input("405", post(ROOT + "not-found/several")),
            new Input("415", post(ROOT + "not-found/split").body("text/csv", "x")),
            new Input("400", post(ROOT + "binding/json").body(JSON, "{")),
            new Input("500", get(ROOT + "exceptions/bare/throw/unhandled")),
            new Input("410", get(ROOT + "exceptions/bare/throw/gone")),
            new Input("missing-file", get(ROOT + "files/missing.css")));
    private static final Map<String, String> ACCEPTED = new TreeMap<>(Map.of(
            "any",
            "*/*",
            "json",
            JSON,
            "problem",
            "application/problem+json",
            "html",
            "text/html",
            "text",
            "text/*",
            "xml",
            "application/xml",
            "image",
            "image/png"));
    private static final Map<String, String> ODD_TYPES = new TreeMap<>(Map.of(
            "empty",
            "",
            "no-subtype",
            "application/",
            "star-subtype",
            "*/json",
            "unknown-charset",
            JSON + ";charset=unheard-of",
            "illegal-charset",
            JSON + ";charset=a@b",
            "bare-parameter",
            JSON + ";charset",
            "open-quote",
            JSON + ";a=\"",
            "two",
            JSON + ", text/plain",
            "twice-charset",
            JSON + ";charset=UTF-8;charset=utf-8"));

    private ErrorAnswers() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                wellFormed(),
                oddTypes(),
                must("errors/type-range-as-content", "A body whose Content-Type is a wildcard, such as */*, gives 415")
                        .source(observed(
                                "servlet.mvc.method.annotation.AbstractMessageConverterMethodArgumentResolver",
                                Spring.Seen.SINCE_7))
                        .send("any", post(ROOT + "binding/json").body("*/*", ITEM))
                        .send("application", post(ROOT + "binding/json").body("application/*", ITEM))
                        .expect(refused(415))
                        .but(
                                rfc9110("15.6").should(),
                                "A body whose Content-Type is a range gives no server error",
                                statusBelow(500)),
                should(
                                "errors/junk-type-names-types",
                                "The 415 for a malformed Content-Type lists the supported media types in Accept")
                        .source(observed("HttpMediaTypeNotSupportedException", Spring.Seen.SINCE_6)
                                .should())
                        .send("consumes", post(ROOT + "not-found/split").body("junk", ITEM))
                        .send("body", post(ROOT + "binding/json").body("junk", ITEM))
                        .expect(status(415), lists("Accept", JSON)),
                should("errors/odd-header", "A header that is malformed gives no server error")
                        .source(
                                rfc9110("15.6"),
                                observed("servlet.DispatcherServlet").should())
                        .send("language", get(ROOT + "views/object").header("Accept-Language", "en-;q=x, ,*-*"))
                        .send("charset", get(ROOT + "views/text").header("Accept-Charset", "unheard-of;q=2"))
                        .send("quality", get(ROOT + "views/object").accept(JSON + ";q=1.5"))
                        .send("accept-charset", get(ROOT + "views/text").accept("text/plain;charset=unheard-of"))
                        .send(
                                "accept-repeated-parameter",
                                get(ROOT + "views/text").accept("text/plain;a=1;A=2"))
                        .send("type-on-get", get(ROOT + "views/object").header("Content-Type", "junk"))
                        .send(
                                "range-type-on-get",
                                get(ROOT + "conditional/entity/both").header("Content-Type", "*/*"))
                        .send("cookie", get(ROOT + "binding/cookie").header("Cookie", "=; visits; \"; visits=%"))
                        .send(
                                "date",
                                get(ROOT + "conditional/entity/both")
                                        .header("If-Modified-Since", "Thu, 99 Mar 99999999999 10:20:30 GMT"))
                        .send("if-match", get(ROOT + "conditional/entity/both").header("If-Match", "W/, \", *"))
                        .send("range", get(ROOT + "files/alphabet.txt").header("Range", "bytes=99999999999999999999-"))
                        .send("empty-range", get(ROOT + "files/alphabet.txt").header("Range", "bytes=-"))
                        .send(
                                "if-range",
                                get(ROOT + "files/alphabet.txt")
                                        .header("Range", "bytes=0-1")
                                        .header("If-Range", "junk"))
                        .expect(statusBelow(500), statusOtherThan(404)),
                should("errors/odd-encoding", "A path, query or form whose encoding is broken gives no server error")
                        .source(
                                rfc9110("15.6"),
                                observed("servlet.DispatcherServlet").should())
                        .send("path", get(ROOT + "matching/patterns/var/%C3%28"))
                        .send("query", get(ROOT + "binding/required?value=%C3%28"))
                        .send("form", post(ROOT + "binding/required").form("value=100%"))
                        .send("nameless", get(ROOT + "binding/required?=&&value"))
                        .expect(statusBelow(500))
                        .send("form-on-put", put(ROOT + "matching/methods/two").form("value=100%"))
                        .send("no-boundary", post(ROOT + "binding/upload").body("multipart/form-data", "x"))
                        .expect(statusBelow(500))
                        .tolerate(Deviation.BROKEN_FORM_IS_500, refused(500))
                        .given("errors/odd-header/range")
                        .send("file", get(ROOT + "files/100%25.txt"))
                        .expect(statusBelow(500)));
    }

    private static RuleBuilder wellFormed() {
        RuleBuilder rule = must(
                        "errors/well-formed",
                        "An error response has at most one valid Content-Type, and its body has the announced length")
                .source(rfc9110("8.3"))
                .tabled();
        ERRORS.forEach(error -> ACCEPTED.forEach((name, type) ->
                rule.send(error.variant() + "-" + name, error.request().accept(type))));
        // The statuses are other rules' matter.
        return rule.expect(statusBelow(600), Bodies.WELL_FORMED);
    }

    private static RuleBuilder oddTypes() {
        RuleBuilder rule = should("errors/odd-content-type", "A Content-Type that is malformed gives no server error")
                .source(rfc9110("15.6"), observed("servlet.DispatcherServlet").should())
                .tabled();
        for (String route : List.of("binding/json", "binding/text", "not-found/split")) {
            ODD_TYPES.forEach((name, type) -> rule.send(
                    route.substring(route.indexOf('/') + 1) + "-" + name,
                    post(ROOT + route).body(type, ITEM)));
        }
        return rule.expect(statusBelow(500));
    }
}
