package dev.dispatchkit.suite.check.catalog.versions;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.header;
import static dev.dispatchkit.suite.check.rule.Answers.headerMatching;
import static dev.dispatchkit.suite.check.rule.Answers.noHeader;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Feature.EXTRAS;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.core.http.Request.get;

import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Spring;
import dev.dispatchkit.suite.core.http.Request;
import java.util.List;

/** One path with a mapping for any version, and for 1.1, 1.2 and later, and 1.5. */
public final class ApiVersions {
    private static final String ROOT = EXTRAS + "versions/";
    private static final Citation MAPPING =
            reference("API Version", "webmvc/mvc-controller/ann-requestmapping#mvc-ann-requestmapping-version");
    private static final Citation VERSIONING = reference("API Versioning", "webmvc-versioning");

    private ApiVersions() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "versions/highest-that-fits",
                                "The mapping with the highest API version up to the requested one wins, and a mapping without a version comes last")
                        .source(MAPPING)
                        .send("below-all", asking("item", "1.0"))
                        .expect(handledBy("version-any"))
                        .send("fixed", asking("item", "1.1"))
                        .expect(handledBy("version-1-1"))
                        .send("baseline", asking("item", "1.2"))
                        .send("above-baseline", asking("item", "1.3"))
                        .send("functional", asking("functional", "1.3"))
                        .expect(handledBy("version-1-2-up"))
                        .send("highest", asking("item", "1.5"))
                        .expect(handledBy("version-1-5")),
                must(
                                "versions/refused",
                                "An API version gives 400 if it is unsupported, unreadable, or above a fixed-version mapping that supersedes the others")
                        .source(MAPPING)
                        .given("versions/highest-that-fits")
                        .send("unsupported", asking("item", "9"))
                        .send("junk", asking("item", "junk"))
                        .send("superseded", asking("item", "1.6"))
                        .expect(refused(400)),
                must(
                                "versions/none-asked",
                                "If no API version is required, a request without one goes to the mapping without one")
                        .source(observed("servlet.mvc.condition.VersionRequestCondition", Spring.Seen.SINCE_7))
                        .send(get(ROOT + "item"))
                        .expect(handledBy("version-any")),
                must(
                                "versions/carriers",
                                "A version is read from a header, the query or a media type, with or without a prefix and a patch number")
                        .source(VERSIONING)
                        .send("query", get(ROOT + "item?api-version=1.5"))
                        .send("type", get(ROOT + "item").accept("text/plain;api=1.5"))
                        .send("prefix", asking("item", "v1.5"))
                        .send("patch", asking("item", "1.5.0"))
                        .expect(handledBy("version-1-5")),
                must(
                                "versions/class-and-method",
                                "A method inherits the API version of its class, unless it names its own")
                        .source(api("bind.annotation.RequestMapping#version"))
                        .send("inherited", asking("class", "1.1"))
                        .expect(handledBy("version-inherited"))
                        .send("replaced", asking("class", "1.5"))
                        .expect(handledBy("version-replaced")),
                must("versions/deprecation", "Only the response for a deprecated API version has deprecation headers")
                        .source(VERSIONING)
                        .send("annotated", asking("item", "1.1"))
                        .send("functional", asking("functional", "1.1"))
                        .expect(
                                header("Deprecation", "@1614853230"),
                                headerMatching("Link", "the sunset", ".*rel=\"sunset\".*"))
                        .send("current", asking("item", "1.5"))
                        .expect(noHeader("Deprecation")));
    }

    private static Request asking(String route, String version) {
        return get(ROOT + route).header("X-Version", version);
    }
}
