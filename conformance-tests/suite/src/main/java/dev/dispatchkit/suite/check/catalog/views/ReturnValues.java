package dev.dispatchkit.suite.check.catalog.views;

import static dev.dispatchkit.suite.check.rule.Answers.body;
import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.header;
import static dev.dispatchkit.suite.check.rule.Answers.json;
import static dev.dispatchkit.suite.check.rule.Answers.lists;
import static dev.dispatchkit.suite.check.rule.Answers.locationMatching;
import static dev.dispatchkit.suite.check.rule.Answers.mediaType;
import static dev.dispatchkit.suite.check.rule.Answers.noBody;
import static dev.dispatchkit.suite.check.rule.Answers.redirectsTo;
import static dev.dispatchkit.suite.check.rule.Answers.shows;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.rest;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.RETURN_VALUES;
import static dev.dispatchkit.suite.check.rule.Spring.STATUSES;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.handlerMethods;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;
import static dev.dispatchkit.suite.core.http.Request.request;

import dev.dispatchkit.suite.check.catalog.binding.Uploads;
import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Trait;
import java.util.List;

/** From a handler's return value to the answer. */
public final class ReturnValues {
    private static final String ROOT = "/conformance/views/";
    private static final String JSON = "application/json";
    private static final Check OBJECT = json("{\"name\":\"café\"}");
    private static final Check FOUND = Check.when(Trait.OWN_REDIRECT_STATUS, status(301, 303, 307, 308), status(302));
    private static final Citation BODY = handlerMethods("@ResponseBody", "responsebody");
    private static final Citation WRITING =
            observed("servlet.mvc.method.annotation.AbstractMessageConverterMethodProcessor");
    private static final Citation REDIRECTING =
            reference("Redirecting", "webmvc/mvc-servlet/viewresolver#mvc-redirecting-redirect-prefix");

    private ReturnValues() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("views/object-as-json", "A returned object is written as JSON in UTF-8")
                        .source(BODY, COMMON)
                        .send("asked-for", get(ROOT + "object").accept(JSON))
                        .source(WRITING)
                        .send("range", get(ROOT + "object").accept("text/csv, application/json;q=0.1"))
                        .send("no-accept", get(ROOT + "object"))
                        .expect(status(200), OBJECT),
                must("views/unacceptable-object", "An object that cannot be written in an accepted type gives 406")
                        .source(STATUSES)
                        .given("views/object-as-json")
                        .send(get(ROOT + "object").accept("image/png"))
                        .expect(status(406)),
                must("views/text-is-no-view-name", "Text from a @ResponseBody method is the body")
                        .source(BODY, rest("3.8"), COMMON)
                        .send("asked-for", get(ROOT + "text").accept("text/plain"))
                        .source(WRITING)
                        .send("no-accept", get(ROOT + "text"))
                        .expect(status(200), mediaType("text/plain"), body("conformance/page")),
                must("views/bytes", "Returned bytes are the body")
                        .source(WRITING)
                        .send(get(ROOT + "bytes"))
                        .expect(status(200), mediaType("application/octet-stream"), body("bytes"))
                        .but(COMMON, body("bytes")),
                must("views/null-body", "A null body gives an empty 200")
                        .source(WRITING)
                        .send(get(ROOT + "null"))
                        .expect(status(200), noBody())
                        .but(rest("3.3.3"), "A null result gives an empty 204", status(204), noBody()),
                must("views/entity", "An entity gives its status, all its headers and its body")
                        .source(handlerMethods("ResponseEntity", "responseentity"))
                        .send(post(ROOT + "entity").accept(JSON))
                        .expect(status(201), header("Location", "items/7"), lists("X-Multiple", "one", "two"), OBJECT)
                        .but(
                                COMMON,
                                status(201),
                                locationMatching("items/7 at its end", "(.*/)?items/7"),
                                lists("X-Multiple", "one", "two"),
                                OBJECT),
                must("views/annotated-status", "@ResponseStatus on a method sets the status")
                        .source(api("bind.annotation.ResponseStatus"), rest("3.3.3"))
                        .send("with-body", post(ROOT + "accepted"))
                        .expect(status(202), body("accepted"))
                        .send("void", request("DELETE", ROOT + "no-content"))
                        .expect(status(204), noBody()),
                must("views/view-name", "Returned text names a view, which is rendered with the model")
                        .source(RETURN_VALUES)
                        .send(get(ROOT + "name"))
                        .expect(handledBy("view"), shows("view", "conformance/page"), shows("greeting", "hello")),
                must("views/model-and-view", "A ModelAndView gives the view and the status, and adds to the model")
                        .source(RETURN_VALUES)
                        .send(get(ROOT + "model-and-view"))
                        .expect(handledBy(202, "view"), shows("greeting", "hello"), shows("subject", "world")),
                must("views/default-name", "If no view is named, the view name is the path without its extension")
                        .source(api("servlet.view.DefaultRequestToViewNameTranslator"))
                        .send("plain", get(ROOT + "default"))
                        .send("extension", get(ROOT + "default.page"))
                        .expect(shows("view", "conformance/views/default"), shows("greeting", "hello")),
                must("views/redirect", "redirect: gives 302 to the target, relative to the request")
                        .source(api("servlet.view.RedirectView"))
                        .send(get(ROOT + "redirect"))
                        .expect(FOUND, redirectsTo(ROOT + "target?from=redirect")),
                must("views/redirect-in-context", "A redirect that starts with a slash stays inside the context path")
                        .source(REDIRECTING)
                        .send(get(ROOT + "redirect-rooted"))
                        .expect(FOUND, redirectsTo(ROOT + "target")),
                must("views/redirect-absolute", "A redirect to an absolute URL is sent as it is")
                        .source(REDIRECTING)
                        .send(get(ROOT + "redirect-absolute"))
                        .expect(FOUND, header("Location", "https://elsewhere.example/landing")),
                must("views/redirect-status", "@ResponseStatus on the method sets the status of its redirect")
                        .source(observed("servlet.view.RedirectView"))
                        .send(post(ROOT + "redirect-see-other"))
                        .expect(status(303), redirectsTo(ROOT + "target")),
                must(
                                "views/forward",
                                "forward: dispatches again inside the server, with the model as request attributes")
                        .source(reference(
                                "Forwarding", "webmvc/mvc-servlet/viewresolver#mvc-redirecting-forward-prefix"))
                        .send(get(ROOT + "forward"))
                        .expect(handledBy("target"), shows("dispatch", "FORWARD"), shows("greeting", "hello")),
                must(
                                "views/include",
                                "An include is dispatched by its own path, and leaves the request's path and attributes as they were")
                        .source(api("servlet.DispatcherServlet#setCleanupAfterInclude"))
                        .send(get(ROOT + "include"))
                        .expect(
                                shows("seen", "INCLUDE"),
                                shows("view", "conformance/views/include"),
                                shows("changed", "outer"),
                                shows("removed", "outer"),
                                shows("added", "null")),
                must("views/redirect-with-status", "A redirect takes the status of its ModelAndView")
                        .source(observed("servlet.view.RedirectView"))
                        .send(get(ROOT + "redirect-with-status"))
                        .expect(status(301), redirectsTo(ROOT + "target")),
                must(
                                "views/include-throws",
                                "An include that throws leaves the request's path and attributes as they were too")
                        .source(api("servlet.DispatcherServlet#setCleanupAfterInclude"))
                        .send(get(ROOT + "include?fail"))
                        .expect(
                                shows("seen", "INCLUDE failed"),
                                shows("view", "conformance/views/include"),
                                shows("changed", "outer"),
                                shows("removed", "outer"),
                                shows("added", "null")),
                must(
                                "views/forward-forgets-produces",
                                "The produces condition of a mapping does not limit the handler that it forwards to")
                        .source(observed("servlet.mvc.method.RequestMappingInfoHandlerMapping"))
                        .needs(Feature.RETURN_VALUES)
                        .send(get(ROOT + "forward-typed").accept("text/csv, application/json"))
                        .expect(OBJECT),
                must("views/forward-keeps-upload", "An upload can still be read after a forward")
                        .source(observed("servlet.DispatcherServlet"))
                        .send(Uploads.file("/conformance/binding/upload-forwarded", "hello"))
                        .expect(handledBy("upload"), shows("content", "hello")));
    }
}
