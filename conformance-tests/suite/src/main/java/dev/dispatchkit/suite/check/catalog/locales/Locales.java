package dev.dispatchkit.suite.check.catalog.locales;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.header;
import static dev.dispatchkit.suite.check.rule.Bodies.lines;
import static dev.dispatchkit.suite.check.rule.Feature.EXTRAS;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.core.http.Request.get;

import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** The locale from Accept-Language, a cookie or the session. The fixture supports en-GB, which is its default, de and fr-CA. */
public final class Locales {
    private static final String ROOT = EXTRAS + "locales/";
    private static final String ACCEPT = "Accept-Language";
    private static final Citation HEADER = api("servlet.i18n.AcceptHeaderLocaleResolver#setSupportedLocales");
    private static final Citation CHANGE = api("servlet.i18n.LocaleChangeInterceptor");

    private Locales() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "locales/best-supported",
                                "The locale is the best supported one that the request accepts, by its tag or by its language")
                        .source(HEADER)
                        .send("exact", get(ROOT + "header").header(ACCEPT, "fr-CA"))
                        .send("any-case", get(ROOT + "header").header(ACCEPT, "FR-ca"))
                        .send("quality", get(ROOT + "header").header(ACCEPT, "de;q=0.5, fr-CA;q=0.8"))
                        .send("after-unknown", get(ROOT + "header").header(ACCEPT, "ja, fr-CA;q=0.1"))
                        .expect(is("fr-CA"))
                        .send("language", get(ROOT + "header").header(ACCEPT, "de-AT"))
                        .expect(is("de")),
                must("locales/default", "A request that accepts no supported language gets the default")
                        .source(HEADER)
                        .given("locales/best-supported")
                        .send("absent", get(ROOT + "header"))
                        .send("unknown", get(ROOT + "header").header(ACCEPT, "ja"))
                        .send("star", get(ROOT + "header").header(ACCEPT, "*"))
                        .expect(is("en-GB")),
                must("locales/view-language", "A view's response names the locale in Content-Language")
                        .source(observed("servlet.DispatcherServlet"))
                        .send(get(ROOT + "view").header(ACCEPT, "fr-CA"))
                        .expect(handledBy("view"), header("Content-Language", "fr-CA")),
                must(
                                "locales/changed",
                                "A locale parameter changes the locale for that request and for the client's next request")
                        .source(CHANGE)
                        .send(Input.each(List.of("cookie", "session"), keeper -> get(ROOT + keeper + "?locale=fr_CA")))
                        .after(get(ROOT + "cookie?locale=fr-CA"))
                        .send("cookie-next", get(ROOT + "cookie").withCookies())
                        .after(get(ROOT + "session?locale=fr-CA"))
                        .send("session-next", get(ROOT + "session").withCookies())
                        .expect(is("fr-CA")),
                must(
                                "locales/invalid-change",
                                "An invalid locale parameter is ignored, if the interceptor is configured to ignore it")
                        .source(CHANGE)
                        .given("locales/changed")
                        .send(get(ROOT + "cookie?locale=%3Cb%3E"))
                        .expect(is("en-GB")));
    }

    private static Check is(String tag) {
        return lines("locale=" + tag, "held=" + tag);
    }
}
