package dev.dispatchkit.suite.check.catalog.binding;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.noStackTrace;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.shows;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.rest;
import static dev.dispatchkit.suite.check.rule.Citation.restApi;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.Citation.servlet;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.STATUSES;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.boot;
import static dev.dispatchkit.suite.check.rule.Spring.handlerMethods;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;

import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** From the request to a handler's arguments. */
public final class Arguments {
    private static final String ROOT = "/conformance/binding/";
    private static final String JSON = "application/json";
    private static final String ITEM = "{\"name\":\"café\",\"count\":2}";
    private static final Citation PARAMETER = handlerMethods("@RequestParam", "requestparam");
    private static final Citation CONVERSION = handlerMethods("Type Conversion", "typeconversion");
    private static final Citation BODY = handlerMethods("@RequestBody", "requestbody");
    private static final Citation MULTIPART = handlerMethods("Multipart", "multipart-forms");
    private static final Citation NAMED_VALUES = observed("method.annotation.AbstractNamedValueMethodArgumentResolver");
    private static final Citation BODIES =
            observed("servlet.mvc.method.annotation.AbstractMessageConverterMethodArgumentResolver");
    private static final String UNCONVERTIBLE = "A value in the path or the query that cannot be converted gives 404";
    private static final String FIRST_VALUE = "A single argument gets the first of repeated values";

    private Arguments() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("binding/path-variable", "A path variable is bound by the argument's name, and converted")
                        .source(CONVERSION, rest("3.2"), COMMON)
                        .send(get(ROOT + "path/-42"))
                        .expect(handledBy("path"), shows("value", "-42")),
                must("binding/explicit-name", "A name in the annotation is used in place of the argument's name")
                        .source(api("bind.annotation.RequestParam#name"), rest("3.2"), COMMON)
                        .send(get(ROOT + "renamed/7?q=a&second=b"))
                        .expect(shows("first", "7"), shows("second", "a")),
                must("binding/parameter-decoded", "A parameter is decoded once, as UTF-8, with a plus for a space")
                        .source(servlet("3.1", "HTTP Protocol Parameters"))
                        .send("query", get(ROOT + "required?value=caf%C3%A9+%2B%2541"))
                        .source(boot(
                                "Character Encoding",
                                "reference/web/servlet#web.servlet.embedded-container.customizing.encoding"))
                        .send(
                                "form",
                                post(ROOT + "required")
                                        .body("application/x-www-form-urlencoded", "value=caf%C3%A9+%2B%2541"))
                        .expect(shows("value", "café +%41")),
                must(
                                "binding/required-parameter",
                                "A missing parameter gives 400, and an empty parameter is bound as an empty string")
                        .source(STATUSES, rest("7.6"))
                        .send("missing", get(ROOT + "required?other=1"))
                        .expect(refused(400))
                        .source(NAMED_VALUES)
                        .send("empty", get(ROOT + "required?value="))
                        .expect(shows("value", "")),
                must("binding/conversion-fails", "A value that cannot be converted gives 400")
                        .source(STATUSES)
                        .send("word", get(ROOT + "number?value=x"))
                        .send("fraction", get(ROOT + "number?value=1.5"))
                        .send("overflow", get(ROOT + "number?value=2147483648"))
                        .expect(refused(400))
                        .but(rest("3.2"), UNCONVERTIBLE, refused(404))
                        .send("empty", get(ROOT + "number?value="))
                        .expect(refused(400))
                        .send("path", get(ROOT + "path/x"))
                        .send("enum", get(ROOT + "types?colour=BLUE"))
                        .send("uuid", get(ROOT + "types?id=1"))
                        .expect(refused(400))
                        .but(rest("3.2"), UNCONVERTIBLE, refused(404))
                        .send("boolean", get(ROOT + "types?flag=maybe"))
                        .expect(refused(400))
                        .send("list", get(ROOT + "list?values=1,x"))
                        .expect(refused(400))
                        .but(rest("3.2"), UNCONVERTIBLE, refused(404))
                        .send("optional", get(ROOT + "optional?wrapped=x"))
                        .expect(refused(400)),
                must(
                                "binding/optional-parameter",
                                "An optional parameter that is missing or empty is null, an empty Optional, or its default")
                        .source(api("bind.annotation.RequestParam#defaultValue"), restApi("DefaultValue"))
                        .send("missing", get(ROOT + "optional"))
                        .source(api("bind.annotation.RequestParam#defaultValue"))
                        .send("empty", get(ROOT + "optional?plain=&wrapped=&fallback="))
                        .expect(shows("plain", "null"), shows("wrapped", "null"), shows("fallback", "10"))
                        .source(PARAMETER, rest("3.2"), COMMON)
                        .send("given", get(ROOT + "optional?plain=1&wrapped=2&fallback=3"))
                        .expect(shows("plain", "1"), shows("wrapped", "2"), shows("fallback", "3")),
                must("binding/list", "A list takes a repeated parameter, or one with commas")
                        .source(PARAMETER, rest("3.2"), COMMON)
                        .send("repeated", get(ROOT + "list?values=3&values=1&values=2"))
                        .source(NAMED_VALUES)
                        .send("commas", get(ROOT + "list?values=3,1,2"))
                        .expect(shows("values", "3 1 2")),
                must(
                                "binding/repeated-for-single",
                                "For a repeated parameter, a number argument gets the first value and a String argument gets all values")
                        .source(NAMED_VALUES)
                        .send("number", get(ROOT + "number?value=1&value=2"))
                        .expect(shows("value", "1"))
                        .but(restApi("QueryParam"), FIRST_VALUE, shows("value", "1"))
                        .send("text", get(ROOT + "required?value=a&value=b"))
                        .expect(shows("value", "a,b"))
                        .but(restApi("QueryParam"), FIRST_VALUE, shows("value", "a")),
                must("binding/simple-types", "Booleans, enums, UUIDs and decimals are converted")
                        .source(CONVERSION, rest("3.2"))
                        .send(
                                "all",
                                get(
                                        ROOT
                                                + "types?flag=true&colour=GREEN&id=123e4567-e89b-12d3-a456-426614174000&amount=1.50"))
                        .expect(
                                shows("flag", "true"),
                                shows("colour", "GREEN"),
                                shows("id", "123e4567-e89b-12d3-a456-426614174000"),
                                shows("amount", "1.50"))
                        .source(NAMED_VALUES)
                        .send("checkbox", get(ROOT + "types?flag=on"))
                        .expect(shows("flag", "true")),
                must("binding/header", "A header is bound and converted, and a missing or bad one gives 400")
                        .source(handlerMethods("@RequestHeader", "requestheader"), rest("3.2"), COMMON)
                        .send(
                                "given",
                                get(ROOT + "header").header("x-count", "3").header("X-Label", "a"))
                        .expect(shows("count", "3"), shows("label", "a"))
                        .send("default", get(ROOT + "header").header("X-Count", "3"))
                        .expect(shows("label", "none"))
                        .source(STATUSES, rest("7.6"))
                        .send("missing", get(ROOT + "header"))
                        .source(STATUSES, rest("3.2"))
                        .send("bad", get(ROOT + "header").header("X-Count", "x"))
                        .expect(refused(400)),
                must("binding/cookie", "A cookie is bound and converted, and a missing or bad one gives 400")
                        .source(handlerMethods("@CookieValue", "cookievalue"), rest("3.2"), COMMON)
                        .send("given", get(ROOT + "cookie").header("Cookie", "a=1; visits=5"))
                        .expect(shows("visits", "5"))
                        .source(STATUSES, rest("7.6"))
                        .send("missing", get(ROOT + "cookie").header("Cookie", "a=1"))
                        .source(STATUSES, rest("3.2"))
                        .send("bad", get(ROOT + "cookie").header("Cookie", "visits=x"))
                        .expect(refused(400)),
                must("binding/json-body", "A JSON body is read as UTF-8 into the argument's type")
                        .source(BODY, COMMON)
                        .send("plain", post(ROOT + "json").body(JSON, ITEM))
                        .source(BODIES)
                        .send("suffix", post(ROOT + "json").body("application/vnd.kit+json", ITEM))
                        .send(
                                "unknown-property",
                                post(ROOT + "json").body(JSON, "{\"name\":\"café\",\"count\":2,\"more\":[]}"))
                        .expect(shows("name", "café"), shows("count", "2")),
                must("binding/generic-body", "The element type of a list body is kept")
                        .source(BODY, COMMON)
                        .send(post(ROOT + "json-list").body(JSON, "[" + ITEM + "," + ITEM + "]"))
                        .expect(shows("total", "4")),
                must("binding/unreadable-body", "A body that is broken, of the wrong shape or missing gives 400")
                        .source(STATUSES, rfc9110("15.5.1").should())
                        .send("broken", post(ROOT + "json").body(JSON, "{\"name\":"))
                        .send("wrong-type", post(ROOT + "json").body(JSON, "{\"name\":\"a\",\"count\":\"x\"}"))
                        .send("wrong-shape", post(ROOT + "json").body(JSON, "[]"))
                        .send("missing", post(ROOT + "json").body(JSON, ""))
                        .source(BODIES)
                        .send("null", post(ROOT + "json").body(JSON, "null"))
                        .expect(refused(400), noStackTrace()),
                must("binding/unsupported-body", "A body in a type that cannot be read gives 415")
                        .source(rfc9110("15.5.16"), rest("4.2.1"))
                        .send("other", post(ROOT + "json").body("text/csv", ITEM))
                        .expect(refused(415))
                        .source(BODIES, rest("4.2.1"))
                        .send("untyped", post(ROOT + "json").untypedBody(ITEM))
                        .expect(refused(415))
                        .source(BODIES)
                        .send("junk", post(ROOT + "json").body("junk", ITEM))
                        .expect(refused(415))
                        .but(rfc9110("15.5.16"), refused(415, 400)),
                must("binding/optional-body", "An optional body may be absent, and then needs no Content-Type")
                        .source(api("bind.annotation.RequestBody#required"))
                        .send("absent", post(ROOT + "optional-body"))
                        .expect(shows("present", "false"))
                        .send("present", post(ROOT + "optional-body").body(JSON, ITEM))
                        .expect(shows("present", "true"))
                        .source(STATUSES, rest("3.7.2"))
                        .send("other-type", post(ROOT + "optional-body").body("text/csv", "x"))
                        .expect(refused(415)),
                must("binding/text-body", "A String argument gets the body unchanged")
                        .source(BODY, rest("4.2.4"), COMMON)
                        .send("text", post(ROOT + "text").body("text/plain;charset=UTF-8", "café"))
                        .expect(shows("text", "café"))
                        .send("json", post(ROOT + "text").body(JSON, "\"a\""))
                        .expect(shows("text", "\"a\"")),
                must("binding/validation", "A body marked @Valid that breaks a constraint gives 400")
                        .source(BODY, rest("7.6"))
                        .send("valid", post(ROOT + "valid").body(JSON, ITEM))
                        .expect(handledBy("valid"))
                        .send("blank", post(ROOT + "valid").body(JSON, "{\"name\":\" \",\"count\":2}"))
                        .send("too-small", post(ROOT + "valid").body(JSON, "{\"name\":\"a\",\"count\":0}"))
                        .expect(refused(400))
                        .send("unmarked", post(ROOT + "json").body(JSON, "{\"name\":\"a\",\"count\":0}"))
                        .expect(handledBy("json")),
                must("binding/upload", "An uploaded file is bound with its name and content, beside the form's fields")
                        .source(MULTIPART, COMMON)
                        .send(Uploads.form(ROOT + "upload", Uploads.field("note", "hi"), Uploads.filePart("café")))
                        .expect(shows("filename", "notes.txt"), shows("content", "café"), shows("note", "hi")),
                must("binding/missing-upload", "A form without the required file gives 400")
                        .source(STATUSES)
                        .send(Uploads.form(ROOT + "upload", Uploads.field("note", "hi")))
                        .expect(refused(400)),
                must("binding/servlet-objects", "A handler can take the request and the response")
                        .source(handlerMethods("Method Arguments", "arguments"), rest("11.1"))
                        .send(get(ROOT + "servlet?a=%20b"))
                        .expect(handledBy("servlet"), shows("query", "a=%20b")),
                must("binding/empty-is-missing", "An empty header or cookie for a required number gives 400")
                        .source(CONVERSION)
                        .send("header", get(ROOT + "header").header("X-Count", ""))
                        .send("cookie", get(ROOT + "cookie").header("Cookie", "visits="))
                        .expect(refused(400)),
                must(
                                "binding/matrix-variable",
                                "A matrix variable is bound by its name, and is not part of its segment's path variable")
                        .source(handlerMethods("Matrix Variables", "matrix-variables"))
                        .send("list", get(ROOT + "matrix/cars;colour=red,blue;size=2"))
                        .send("repeated", get(ROOT + "matrix/cars;colour=red;size=2;colour=blue"))
                        .expect(shows("id", "cars"), shows("colour", "red blue"), shows("size", "2"))
                        .send("default", get(ROOT + "matrix/cars;colour=red"))
                        .expect(shows("size", "1"))
                        .send("missing", get(ROOT + "matrix/cars"))
                        .send("no-number", get(ROOT + "matrix/cars;colour=red;size=big"))
                        .expect(refused(400)));
    }
}
