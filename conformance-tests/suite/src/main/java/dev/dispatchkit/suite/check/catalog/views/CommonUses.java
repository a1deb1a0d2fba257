package dev.dispatchkit.suite.check.catalog.views;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.hasHeader;
import static dev.dispatchkit.suite.check.rule.Answers.mediaType;
import static dev.dispatchkit.suite.check.rule.Answers.redirectsTo;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Bodies.lines;
import static dev.dispatchkit.suite.check.rule.Citation.rfc;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.Citation.servlet;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.check.rule.Spring.handlerMethods;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.head;
import static dev.dispatchkit.suite.core.http.Request.post;
import static dev.dispatchkit.suite.core.http.Request.received;

import dev.dispatchkit.suite.check.rule.Answers;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** What most applications do in their first week, where two features meet. */
public final class CommonUses {
    private static final String ROOT = Feature.EXTRAS + "uses/";
    private static final String TAGGED = ROOT + "tagged/";

    private CommonUses() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "views/redirect-template",
                                "A redirect's variable is filled in from the request's path, and encoded")
                        .source(handlerMethods("Redirect Attributes", "redirecting-passing-data"))
                        .tabled()
                        .send("plain", get(ROOT + "old/ann"))
                        .expect(status(302), redirectsTo(ROOT + "new/ann"))
                        .send("encoded", get(ROOT + "old/a%20b%3F"))
                        .expect(status(302), redirectsTo(ROOT + "new/a%20b%3F")),
                must("binding/optional-upload", "An optional upload is null where the body is not multipart")
                        .source(handlerMethods("@RequestParam", "requestparam"))
                        .tabled()
                        .send("form", post(ROOT + "optional").form("note=a"))
                        .send("empty", post(ROOT + "optional?note=a"))
                        .expect(lines("file=null", "note=a")),
                should("filters/etag-keeps-forward", "Behind the ETag filter, a forward gives its target's body")
                        .source(servlet("9.4", "The Forward Method").should())
                        .tabled()
                        .send(get(TAGGED + "forward"))
                        .expect(lines("handler=tagged"))
                        .tolerate(Deviation.FORWARD_LOST_BEHIND_TAGS, Answers.noBody()),
                must("filters/etag-if-match", "An ETag that the ETag filter has generated satisfies If-Match")
                        .source(rfc9110("13.1.1"))
                        .tabled()
                        .after(get(TAGGED + "entity"), hasHeader("ETag"))
                        .send("entity", get(TAGGED + "entity").header("If-Match", received("ETag")))
                        .expect(handledBy("tagged")),
                should(
                                "filters/etag-of-file",
                                "An ETag that the ETag filter has generated for a file works for If-Match and for HEAD")
                        .source(rfc9110("13.1").should())
                        .tabled()
                        .after(get(TAGGED + "files/sample.csv"), hasHeader("ETag"))
                        .send("if-match", get(TAGGED + "files/sample.csv").header("If-Match", received("ETag")))
                        .expect(status(200))
                        .send("head", head(TAGGED + "files/sample.csv").header("If-None-Match", received("ETag")))
                        .expect(status(304))
                        .tolerate(Deviation.HEAD_OF_FILE_UNTAGGED, Answers.noHeader("ETag")),
                should("resources/script-type", "A JavaScript file or module has a media type that a browser will run")
                        .source(rfc(9239, "6").should())
                        .tabled()
                        .send(Input.each(List.of("js", "mjs"), ending -> get(ROOT + "files/sample." + ending)))
                        .expect(mediaType("text/javascript", "application/javascript")),
                registeredTypes());
    }

    private static RuleBuilder registeredTypes() {
        RuleBuilder rule = should(
                        "resources/registered-type",
                        "A file with a common extension has the media type that is registered for it")
                .source(rfc9110("8.3").should())
                .tabled();
        for (String type : List.of("application/wasm", "image/avif", "text/csv", "video/mp4", "font/woff2")) {
            String ending = type.substring(type.indexOf('/') + 1);
            rule.send(ending, get(ROOT + "files/sample." + ending)).expect(mediaType(type));
        }
        return rule;
    }
}
