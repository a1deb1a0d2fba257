package dev.dispatchkit.suite.check.catalog.welcome;

import static dev.dispatchkit.suite.check.rule.Answers.hasHeader;
import static dev.dispatchkit.suite.check.rule.Answers.mediaType;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Bodies.bodyWith;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.boot;
import static dev.dispatchkit.suite.check.rule.Spring.observedInBoot;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.received;

import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** A static {@code index.html}, where no handler has the root. These are the only requests outside {@code /conformance}. */
public final class WelcomePage {
    private static final Citation WELCOME =
            boot("Welcome Page", "reference/web/servlet#web.servlet.spring-mvc.welcome-page");
    private static final Citation SEEN = observedInBoot(
            "module/spring-boot-webmvc/src/main/java/org/springframework/boot/webmvc/autoconfigure/WelcomePageNotAcceptableHandlerMapping");

    private WelcomePage() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("welcome/page", "The root gives the welcome page to a client that accepts HTML")
                        .source(WELCOME)
                        .needs(Feature.WELCOME_PAGE)
                        .send("html", get("/").accept("text/html"))
                        .send("browser", get("/?from=mail").accept("application/xhtml+xml, text/*;q=0.9"))
                        .send("no-accept", get("/"))
                        .expect(mediaType("text/html"), bodyWith("<title>welcome</title>")),
                must("welcome/unacceptable", "The root gives 406 to a client that does not accept HTML")
                        .source(SEEN)
                        .needs(Feature.WELCOME_PAGE)
                        .given("welcome/page")
                        .send(get("/").accept("application/json"))
                        .expect(status(406)),
                must("welcome/revalidates", "The welcome page is revalidated as its file is")
                        .source(WELCOME)
                        .needs(Feature.WELCOME_PAGE)
                        .after(get("/"), hasHeader("Last-Modified"))
                        .send(get("/").header("If-Modified-Since", received("Last-Modified")))
                        .expect(status(304)));
    }
}
