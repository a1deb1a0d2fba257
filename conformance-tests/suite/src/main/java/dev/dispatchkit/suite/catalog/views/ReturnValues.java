package dev.dispatchkit.suite.catalog.views;

import static dev.dispatchkit.suite.http.Request.get;
import static dev.dispatchkit.suite.http.Request.post;
import static dev.dispatchkit.suite.http.Request.request;
import static dev.dispatchkit.suite.rule.Answers.body;
import static dev.dispatchkit.suite.rule.Answers.handledBy;
import static dev.dispatchkit.suite.rule.Answers.header;
import static dev.dispatchkit.suite.rule.Answers.json;
import static dev.dispatchkit.suite.rule.Answers.lists;
import static dev.dispatchkit.suite.rule.Answers.mediaType;
import static dev.dispatchkit.suite.rule.Answers.noBody;
import static dev.dispatchkit.suite.rule.Answers.redirectsTo;
import static dev.dispatchkit.suite.rule.Answers.shows;
import static dev.dispatchkit.suite.rule.Answers.status;
import static dev.dispatchkit.suite.rule.Draft.must;
import static dev.dispatchkit.suite.rule.Source.VIEWS;
import static dev.dispatchkit.suite.rule.Source.handlerMethods;
import static dev.dispatchkit.suite.rule.Source.springApi;

import dev.dispatchkit.suite.catalog.binding.Uploads;
import dev.dispatchkit.suite.rule.Check;
import dev.dispatchkit.suite.rule.Draft;
import dev.dispatchkit.suite.rule.Feature;
import dev.dispatchkit.suite.rule.Source;
import dev.dispatchkit.suite.rule.Trait;
import java.util.List;

/** From a handler's return value to the answer. */
public final class ReturnValues {
    private static final String ROOT = "/conformance/views/";
    private static final String JSON = "application/json";
    private static final Check OBJECT = json("{\"name\":\"café\"}");
    private static final Check FOUND = Check.when(Trait.OWN_REDIRECT_STATUS, status(301, 303, 307, 308), status(302));
    private static final Source RETURN = handlerMethods("Return Values", "return-types");
    private static final Source BODY = handlerMethods("@ResponseBody", "responsebody");

    private ReturnValues() {}

    public static List<Draft> rules() {
        return List.of(
                must("views/object-as-json", "A returned object is written as JSON in UTF-8")
                        .source(BODY)
                        .send("asked-for", get(ROOT + "object").accept(JSON))
                        .send("range", get(ROOT + "object").accept("text/csv, application/json;q=0.1"))
                        .send("no-accept", get(ROOT + "object"))
                        .expect(status(200), OBJECT),
                must("views/unacceptable-object", "An object that cannot be written in an accepted type gives 406")
                        .source(BODY)
                        .send(get(ROOT + "object").accept("image/png"))
                        .expect(status(406)),
                must("views/text-is-no-view-name", "Text from a @ResponseBody method is the body")
                        .source(BODY)
                        .send("asked-for", get(ROOT + "text").accept("text/plain"))
                        .send("no-accept", get(ROOT + "text"))
                        .expect(status(200), mediaType("text/plain"), body("conformance/page")),
                must("views/bytes", "Returned bytes are the body")
                        .source(BODY)
                        .send(get(ROOT + "bytes"))
                        .expect(status(200), mediaType("application/octet-stream"), body("bytes")),
                must("views/null-body", "A null body gives an empty 200")
                        .source(BODY)
                        .send(get(ROOT + "null"))
                        .expect(status(200), noBody()),
                must("views/entity", "An entity gives its status, all its headers and its body")
                        .source(handlerMethods("ResponseEntity", "responseentity"))
                        .send(post(ROOT + "entity").accept(JSON))
                        .expect(status(201), header("Location", "items/7"), lists("X-Multiple", "one", "two"), OBJECT),
                must("views/annotated-status", "@ResponseStatus on a method sets the status")
                        .source(RETURN)
                        .send("with-body", post(ROOT + "accepted"))
                        .expect(status(202), body("accepted"))
                        .send("void", request("DELETE", ROOT + "no-content"))
                        .expect(status(204), noBody()),
                must("views/view-name", "Returned text names a view, which is rendered with the model")
                        .source(VIEWS)
                        .send(get(ROOT + "name"))
                        .expect(handledBy("view"), shows("view", "conformance/page"), shows("greeting", "hello")),
                must("views/model-and-view", "A ModelAndView gives the view and the status, and adds to the model")
                        .source(RETURN)
                        .send(get(ROOT + "model-and-view"))
                        .expect(handledBy(202, "view"), shows("greeting", "hello"), shows("subject", "world")),
                must("views/default-name", "With no view named, the path names it, less its extension")
                        .source(RETURN)
                        .send("plain", get(ROOT + "default"))
                        .send("extension", get(ROOT + "default.page"))
                        .expect(shows("view", "conformance/views/default"), shows("greeting", "hello")),
                must("views/redirect", "redirect: gives 302 to the target, relative to the request")
                        .source(VIEWS)
                        .send(get(ROOT + "redirect"))
                        .expect(FOUND, redirectsTo(ROOT + "target?from=redirect")),
                must("views/redirect-in-context", "A redirect that starts with a slash stays inside the context path")
                        .source(VIEWS)
                        .send(get(ROOT + "redirect-rooted"))
                        .expect(FOUND, redirectsTo(ROOT + "target")),
                must("views/redirect-absolute", "A redirect to an absolute URL is sent as it is")
                        .source(VIEWS)
                        .send(get(ROOT + "redirect-absolute"))
                        .expect(FOUND, header("Location", "https://elsewhere.example/landing")),
                must("views/redirect-status", "@ResponseStatus on the method sets the status of its redirect")
                        .source(VIEWS)
                        .send(post(ROOT + "redirect-see-other"))
                        .expect(status(303), redirectsTo(ROOT + "target")),
                must(
                                "views/forward",
                                "forward: dispatches again inside the server, with the model as request attributes")
                        .source(VIEWS)
                        .send(get(ROOT + "forward"))
                        .expect(handledBy("target"), shows("dispatch", "FORWARD"), shows("greeting", "hello")),
                must(
                                "views/include",
                                "An include is dispatched by its own path, and leaves the request's path and attributes as they were")
                        .source(springApi("servlet.DispatcherServlet"))
                        .send(get(ROOT + "include"))
                        .expect(
                                shows("seen", "INCLUDE"),
                                shows("view", "conformance/views/include"),
                                shows("changed", "outer"),
                                shows("removed", "outer"),
                                shows("added", "null")),
                must("views/redirect-with-status", "A redirect takes the status of its ModelAndView")
                        .source(RETURN)
                        .send(get(ROOT + "redirect-with-status"))
                        .expect(status(301), redirectsTo(ROOT + "target")),
                must(
                                "views/include-throws",
                                "An include that throws leaves the request's path and attributes as they were too")
                        .source(springApi("servlet.DispatcherServlet"))
                        .send(get(ROOT + "include?fail"))
                        .expect(
                                shows("seen", "INCLUDE failed"),
                                shows("view", "conformance/views/include"),
                                shows("changed", "outer"),
                                shows("removed", "outer"),
                                shows("added", "null")),
                must(
                                "views/forward-forgets-produces",
                                "What a mapping produces does not bind the handler that it forwards to")
                        .source(VIEWS)
                        .needs(Feature.RETURN_VALUES)
                        .send(get(ROOT + "forward-typed").accept("text/csv, application/json"))
                        .expect(OBJECT),
                must("views/forward-keeps-upload", "An upload can still be read after a forward")
                        .source(VIEWS)
                        .send(Uploads.file("/conformance/binding/upload-forwarded", "hello"))
                        .expect(handledBy("upload"), shows("content", "hello")));
    }
}
