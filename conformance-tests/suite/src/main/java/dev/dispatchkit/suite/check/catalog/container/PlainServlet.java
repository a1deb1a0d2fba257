package dev.dispatchkit.suite.check.catalog.container;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.header;
import static dev.dispatchkit.suite.check.rule.Answers.lists;
import static dev.dispatchkit.suite.check.rule.Answers.noHeader;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Bodies.lines;
import static dev.dispatchkit.suite.check.rule.Citation.rfc;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.Citation.servlet;
import static dev.dispatchkit.suite.check.rule.Feature.EXTRAS;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;

import dev.dispatchkit.suite.check.rule.Aspect;
import dev.dispatchkit.suite.check.rule.CaseAnswer;
import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What the container does by itself, for a servlet with no framework. */
public final class PlainServlet {

    private static final String ROOT = EXTRAS + "container/";
    private static final String TOLD = ROOT + "told";
    private static final Citation COOKIES = rfc(6265, "4.1.1");
    private static final String DATE = "[A-Z][a-z]{2}, \\d\\d [A-Z][a-z]{2} \\d{4} \\d\\d:\\d\\d:\\d\\d GMT";

    private PlainServlet() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "container/cookie-attributes",
                                "A cookie is sent with its Max-Age, path and flags, and a Max-Age of 0 deletes it")
                        .source(COOKIES)
                        .send(get(ROOT + "cookies"))
                        .expect(
                                cookie(
                                        "kitKept",
                                        "its age, path and HttpOnly",
                                        "(?i)(?=.*; ?max-age=3600)(?=.*; ?path=/conformance-cookies)(?=.*; ?httponly).*"),
                                cookie("kitGone", "an end", "(?i).*; ?(max-age=0|expires=[^;]*1970).*")),
                should("container/cookie-date", "A cookie's Expires attribute is in HTTP's date format")
                        .source(COOKIES)
                        .send(get(ROOT + "cookies"))
                        .expect(
                                cookie("kitKept", "no other form of a date", "(?!.*(?i:expires)=(?!" + DATE + ")).*"),
                                cookie("kitGone", "no other form of a date", "(?!.*(?i:expires)=(?!" + DATE + ")).*")),
                must(
                                "container/cookies-read",
                                "All cookies of a request are read in order, with their values unchanged")
                        .source(servlet("3.10", "Cookies"))
                        .send("several", get(TOLD).header("Cookie", "kitA=1; other=x; kitB=a.b-c%20"))
                        .expect(lines("cookies=[kitA:1, kitB:a.b-c%20]"))
                        .send("one-name", get(TOLD).header("Cookie", "kitA=1; kitA=2"))
                        .expect(lines("cookies=[kitA:1, kitA:2]"))
                        .send("empty", get(TOLD).header("Cookie", "kitA=; kitB=2"))
                        .expect(lines("cookies=[kitA:, kitB:2]")),
                must(
                                "container/header-calls",
                                "setHeader replaces a header of the same name in any case, and addHeader adds a further value")
                        .source(servlet("5.2", "Headers"))
                        .send(get(ROOT + "headers"))
                        .expect(
                                header("X-Replaced", "second"),
                                lists("X-Added", "first", "2"),
                                header("X-Date", "Thu, 04 Mar 2021 10:20:30 GMT"),
                                lines("added=[first, 2]")),
                must("container/line-break-in-header", "A line break in a header's value starts no other header")
                        .source(rfc9110("5.5"))
                        .send(get(ROOT + "line-break"))
                        .expect(handledBy("container"), noHeader("X-Second")),
                must(
                                "container/parameters-joined",
                                "Query parameters come before form parameters, and the parameters of a forward come before both")
                        .source(servlet("3.1", "HTTP Protocol Parameters"))
                        .send("form", post(TOLD + "?value=a&value=").form("value=b+c"))
                        .expect(lines("values=[a, , b c]", "query=value=a&value="))
                        .source(servlet("9.1.1", "Query Strings in Request Dispatcher Paths"))
                        .send("forward", get(ROOT + "forward?value=old"))
                        .expect(lines(
                                "values=[new, old]",
                                "query=value=new",
                                "pathInfo=/told/on",
                                "cameFrom=/forward",
                                "dispatch=FORWARD")),
                must(
                                "container/async-dispatch",
                                "An asynchronous dispatch reaches its target, even if a listener starts it after a timeout")
                        .source(servlet("2.3.3.3", "Asynchronous processing"))
                        .send(Input.each(List.of("async", "async-late"), route -> get(ROOT + route)))
                        .expect(lines("pathInfo=/told/on", "values=[new]", "dispatch=ASYNC")),
                must("container/bad-framing", "A request whose body length cannot be determined is rejected")
                        .source(rfc(9112, "6.3"))
                        .tabled()
                        .given("container/cookies-read")
                        .send("letters", get(TOLD).header("Content-Length", "x"))
                        .send("negative", get(TOLD).header("Content-Length", "-2"))
                        .send("control-character", get(TOLD).header("Content-Length", "0\u0001"))
                        .send(
                                "two-lengths",
                                get(TOLD).header("Content-Length", "0").header("Content-Length", "1"))
                        .expect(refused(400)));
    }

    /** The answer sets this cookie once, in a line that matches. */
    public static Check cookie(String name, String what, String regex) {
        Function<CaseAnswer, List<String>> lines = seen -> seen.response().headers().all("Set-Cookie").stream()
                .filter(line -> line.startsWith(name + "="))
                .toList();
        return Check.on(
                "the cookie " + name + " with " + what,
                seen -> lines.apply(seen).size() == 1
                        && lines.apply(seen).get(0).matches(regex),
                seen -> new Check.Seen(
                        "a cookie with "
                                + lines.apply(seen).stream()
                                        .map(line -> line.replaceFirst("[^;]*;? ?", ""))
                                        .toList(),
                        new Aspect.Header("Set-Cookie", Optional.of(name))));
    }
}
