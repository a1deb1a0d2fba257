package dev.dispatchkit.suite.check.catalog.binding;

import static dev.dispatchkit.suite.check.rule.Answers.body;
import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Bodies.lines;
import static dev.dispatchkit.suite.check.rule.Feature.EXTRAS;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.handlerMethods;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;

import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** Arguments beyond single values: objects from a form, maps, parts and whole requests. */
public final class FormObjects {
    private static final String ROOT = EXTRAS + "binding/";
    private static final String ITEM = "{\"name\":\"café\",\"count\":2}";
    private static final String ITEM_PART = Uploads.part("name=\"item\"\r\nContent-Type: application/json", ITEM);
    private static final Citation MODEL = handlerMethods("@ModelAttribute", "modelattrib-method-args");
    private static final Citation BINDER = api("bind.WebDataBinder");

    private FormObjects() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("binding/record", "A record is made from the query or a form, with its components converted")
                        .source(MODEL)
                        .send("query", get(ROOT + "record?name=caf%C3%A9&count=2&tags=a&tags=b&due=2021-03-04"))
                        .send("form", post(ROOT + "record").form("name=caf%C3%A9&count=2&tags=a,b&due=2021-03-04"))
                        .send(
                                "multipart",
                                Uploads.form(
                                        ROOT + "record?name=caf%C3%A9",
                                        Uploads.field("count", "2"),
                                        Uploads.field("tags", "a"),
                                        Uploads.field("tags", "b"),
                                        Uploads.field("due", "2021-03-04")))
                        .expect(lines("name=café", "count=2", "tags=[a, b]", "due=2021-03-04"))
                        .send("absent", get(ROOT + "record?name=a&count=&due="))
                        .expect(lines("count=null", "tags=null", "due=null")),
                must(
                                "binding/record-from-path",
                                "A path variable is bound to an object's property, and a request parameter of the same name takes precedence")
                        .source(MODEL)
                        .send("alone", get(ROOT + "record/tea"))
                        .send("both", get(ROOT + "record/other?name=tea"))
                        .expect(lines("name=tea")),
                must(
                                "binding/object-errors",
                                "A value that does not fit an object's property gives 400, unless the handler takes a BindingResult")
                        .source(MODEL)
                        .send("record", get(ROOT + "record?name=a&count=x"))
                        .send("date", get(ROOT + "record?name=a&due=2021-02-30"))
                        .send("bean", get(ROOT + "bean?scores%5Ba%5D=x"))
                        .send("invalid", get(ROOT + "bean?name=+"))
                        .expect(refused(400))
                        .send("taken", get(ROOT + "record-errors?name=a&count=x&due=y"))
                        .expect(lines("fields=[count, due]", "name=a")),
                must("binding/nested-properties", "A parameter reaches a nested property, an index and a key")
                        .source(BINDER)
                        .send(post(ROOT + "bean")
                                .form("partner.name=Bo&tags[1]=b&tags[0]=a&scores[x]=1&scores['y']=2&unknown=1"))
                        .expect(lines("partner=Bo", "tags=[a, b]", "scores={x=1, y=2}")),
                must(
                                "binding/field-markers",
                                "If a form field is not sent, its _field marker resets it and its !field default fills it")
                        .source(BINDER)
                        .send("marker", get(ROOT + "bean?_member=on"))
                        .expect(lines("member=false"))
                        .send("checked", get(ROOT + "bean?_member=on&member=on"))
                        .expect(lines("member=true"))
                        .send("default", get(ROOT + "bean?!name=Al"))
                        .expect(lines("name=Al")),
                must(
                                "binding/binder-settings",
                                "A controller's @InitBinder registers its editors, and a disallowed field is not bound in any spelling")
                        .source(reference("DataBinder", "webmvc/mvc-controller/ann-initbinder"))
                        .send("forbidden", get(ROOT + "bean?name=+Al+&role=admin"))
                        .send("capital", get(ROOT + "bean?name=+Al+&Role=admin"))
                        .send("default", get(ROOT + "bean?name=+Al+&!role=admin"))
                        .expect(lines("name=Al", "role=guest")),
                must(
                                "binding/constrained-parameters",
                                "A violated constraint on a parameter or a list element gives 400, and one on the return value gives 500")
                        .source(reference("Validation", "webmvc/mvc-controller/ann-validation"))
                        .needs(Feature.VALIDATION)
                        .send("met", get(ROOT + "constrained/value?count=1&tag=b"))
                        .send("members-met", post(ROOT + "constrained/list").body("application/json", "[" + ITEM + "]"))
                        .expect(lines("count=1"))
                        .send(
                                "errors-taken",
                                post(ROOT + "constrained/mixed?count=1").body("application/json", "{\"name\":\"\"}"))
                        .expect(lines("errors=1"))
                        .send("value", get(ROOT + "constrained/value?count=0"))
                        .send("element", get(ROOT + "constrained/value?count=1&tag=a&tag=+"))
                        .send(
                                "member",
                                post(ROOT + "constrained/list")
                                        .body("application/json", "[" + ITEM + ",{\"name\":\"\"}]"))
                        .send(
                                "beside-errors",
                                post(ROOT + "constrained/mixed?count=0").body("application/json", ITEM))
                        .expect(refused(400))
                        .send("result", get(ROOT + "constrained/result"))
                        .expect(status(500)),
                must("binding/maps", "A map takes all variables, parameters or headers")
                        .source(handlerMethods("@RequestParam", "requestparam"))
                        .send(get(ROOT + "maps/7?a=1&a=2&b=")
                                .header("X-List", "one")
                                .header("X-List", "two"))
                        .expect(lines("path={id=7}", "first={a=1, b=}", "all={a=[1, 2], b=[]}", "header=[one, two]")),
                must("binding/arrays", "An array or a list takes repeated values, or one with commas, or none")
                        .source(handlerMethods("Type Conversion", "typeconversion"))
                        .send(
                                "repeated",
                                get(ROOT + "arrays?numbers=1&numbers=2")
                                        .header("X-List", "a")
                                        .header("X-List", "b"))
                        .send("commas", get(ROOT + "arrays?numbers=1,2").header("X-List", "a, b"))
                        .expect(lines("numbers=[1, 2]", "list=[a, b]"))
                        .send("none", get(ROOT + "arrays?id="))
                        .expect(lines("numbers=[]", "list=[]", "id=null")),
                should("binding/cookie-decoded", "A cookie's percent-encoding is decoded, and its plus stays a plus")
                        .source(observed("servlet.mvc.method.annotation.ServletCookieValueMethodArgumentResolver")
                                .should())
                        .send(get(ROOT + "arrays").header("Cookie", "text=a%20b+c"))
                        .expect(lines("text=a b+c")),
                must(
                                "binding/matrix-by-segment",
                                "Matrix variables of the same name are distinguished by their path segment")
                        .source(handlerMethods("Matrix Variables", "matrix-variables"))
                        .send(get(ROOT + "matrix/ann;q=1/cat;q=2;s=a%20b"))
                        .expect(lines("pet=cat", "ofPet={q=2, s=a b}", "ofOwner=1")),
                must(
                                "binding/request-entity",
                                "A handler can take a RequestEntity, with the body read and the URL as it was sent")
                        .source(handlerMethods("HttpEntity", "httpentity"))
                        .send("body", post(ROOT + "entity?a=%20+1").body("application/json", ITEM))
                        .expect(lines("name=café", "query=a=%20+1", "method=POST"))
                        .send("none", post(ROOT + "entity"))
                        .expect(lines("name=null")),
                must("binding/form-as-body", "A form can be read as the body")
                        .source(handlerMethods("@RequestBody", "requestbody"))
                        .send(post(ROOT + "form-body").form("a=caf%C3%A9&a=2&b=x+y"))
                        .expect(lines("form={a=[café, 2], b=[x y]}")),
                must(
                                "binding/form-as-text",
                                "A form that is read as a String is complete, however its characters were encoded")
                        .source(handlerMethods("@RequestBody", "requestbody"))
                        .send("fewer-escapes", post(ROOT + "form-text").form("a=~!~&b=end"))
                        .send("more-escapes", post(ROOT + "form-text").form("%61=%7e%21%7e&b=%65nd"))
                        .expect(lines("form=a=~!~&b=end")),
                must(
                                "binding/common-headers-not-bound",
                                "The headers that browsers send are not bound to an object's properties of the same name")
                        .source(MODEL)
                        .send(get(ROOT + "ticket?from=Al")
                                .header("Priority", "u=1")
                                .accept("text/plain"))
                        .expect(lines("priority=null", "from=Al", "host=null", "accept=null")),
                must(
                                "binding/by-type",
                                "The HTTP method, the time zone, a URI builder and the model are resolved by type, and the application's own Map class is not treated as the model")
                        .source(handlerMethods("Method Arguments", "arguments"))
                        .send("given", get(ROOT + "by-type"))
                        .expect(lines("method=GET", "zoned=true", "link=/wing/next", "model=0"))
                        .send("own-map", get(ROOT + "own-map"))
                        .expect(handledBy("own-map")),
                must(
                                "binding/parts",
                                "A multipart part is read by its own Content-Type, and a list receives all files of one name")
                        .source(handlerMethods("Multipart", "multipart-forms"))
                        .send(
                                "all",
                                Uploads.form(
                                        ROOT + "parts",
                                        ITEM_PART,
                                        Uploads.filePart("one"),
                                        Uploads.part("name=\"file\"; filename=\"a; b.txt\"", ""),
                                        Uploads.field("extra", "12")))
                        .expect(lines("name=café", "files=[notes.txt:3, a; b.txt:0]", "extra=2"))
                        .send("fewest", Uploads.form(ROOT + "parts", ITEM_PART))
                        .expect(lines("files=null", "extra=null"))
                        .send("untyped", Uploads.form(ROOT + "parts", Uploads.field("item", ITEM)))
                        .expect(refused(415)),
                must("binding/whole-upload", "A handler can take an upload as a request with all its files")
                        .source(handlerMethods("Multipart", "multipart-forms"))
                        .send(Uploads.form(ROOT + "whole-upload", Uploads.filePart("one"), Uploads.field("note", "hi")))
                        .expect(lines("files=[file]", "note=hi")),
                must(
                                "binding/reader-and-writer",
                                "A handler can read the body from a Reader in the request's charset, and write the response to a Writer")
                        .source(handlerMethods("Method Arguments", "arguments"))
                        .send(post(ROOT + "streams").body("text/plain;charset=UTF-8", "café"))
                        .expect(body("length=4")));
    }
}
