package dev.dispatchkit.suite.check.catalog.flash;

import static dev.dispatchkit.suite.check.rule.Answers.locationMatching;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Bodies.lines;
import static dev.dispatchkit.suite.check.rule.Feature.EXTRAS;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.handlerMethods;
import static dev.dispatchkit.suite.core.http.Request.get;

import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** Flash attributes, a redirect's own attributes, and a model that is kept in the session. */
public final class Flash {
    private static final String ROOT = EXTRAS + "flash/";
    private static final Citation FLASH = handlerMethods("Flash Attributes", "flash-attributes");
    private static final Check REDIRECTED = status(301, 302, 303, 307, 308);

    private Flash() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "flash/survives-redirect",
                                "A flash attribute is in the model of the request that the redirect leads to, and of no later one")
                        .source(FLASH)
                        .after(get(ROOT + "save/plain"), REDIRECTED)
                        .send("plain", get(ROOT + "target").withCookies())
                        .after(get(ROOT + "save/failed"), REDIRECTED)
                        .send("from-exception-handler", get(ROOT + "target").withCookies())
                        .after(get(ROOT + "save/query"), REDIRECTED)
                        .send("query", get(ROOT + "target?more=1&id=7").withCookies())
                        .after(get(ROOT + "save/encoded"), REDIRECTED)
                        .send(
                                "encoded",
                                get(ROOT + "target/two%20words?id=a%20b").withCookies())
                        .after(get(ROOT + "save/up"), REDIRECTED)
                        .send("dots", get(ROOT + "target").withCookies())
                        .expect(lines("note=saved", "again=false")),
                must(
                                "flash/only-for-its-target",
                                "A flash attribute does not go to another path, another query or another client")
                        .source(FLASH)
                        .given("flash/survives-redirect")
                        .after(get(ROOT + "save/query"), REDIRECTED)
                        .send("path", get(ROOT + "other?id=7").withCookies())
                        .send("query", get(ROOT + "target?id=8").withCookies())
                        .send("no-query", get(ROOT + "target").withCookies())
                        .send("client", get(ROOT + "target?id=7"))
                        .expect(lines("note=null")),
                must(
                                "flash/redirect-attributes",
                                "A redirect's template is filled from its attributes and the path, and the other attributes make its query")
                        .source(handlerMethods("Redirect Attributes", "redirecting-passing-data"))
                        .send(get(ROOT + "attributes/a%20b"))
                        .expect(
                                REDIRECTED,
                                locationMatching(
                                        "the filled path and the query",
                                        ".*target/a%20b/7\\?text=a(\\+|%20)b%26c&more=true(&none=?)?&last=z")),
                must(
                                "flash/session-attributes",
                                "A model attribute that a controller keeps in the session is there in its next request")
                        .source(handlerMethods("@SessionAttributes", "sessionattributes"))
                        .send("none", get(ROOT + "wizard/end"))
                        .expect(refused(400))
                        .after(get(ROOT + "wizard/start"))
                        .send("kept", get(ROOT + "wizard/end").withCookies())
                        .expect(lines("stored=kept", "draft=kept")));
    }
}
