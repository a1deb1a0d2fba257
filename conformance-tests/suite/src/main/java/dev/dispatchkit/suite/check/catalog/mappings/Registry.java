package dev.dispatchkit.suite.check.catalog.mappings;

import static dev.dispatchkit.suite.check.rule.Bodies.lines;
import static dev.dispatchkit.suite.check.rule.Check.either;
import static dev.dispatchkit.suite.check.rule.Feature.EXTRAS;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.core.http.Request.get;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.core.http.Request;
import java.net.URLEncoder;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a start does with mappings: joins them, names them, and refuses a twin. The request describes them, and {@code ~} is its own path. */
public final class Registry {
    private static final String ROOT = EXTRAS + "mappings/registry/";
    private static final Citation EXPLICIT = reference(
            "Explicit Registrations", "webmvc/mvc-controller/ann-requestmapping#mvc-ann-requestmapping-registration");
    private static final Citation COMBINE = api("servlet.mvc.method.RequestMappingInfo#combine");
    private static final String FULL =
            "path:~ method:GET param:a header:X-A consumes:!text/csv produces:text/plain custom:c";

    private Registry() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                joinedPaths(),
                joinedConditions(),
                twins(),
                must(
                                "mappings/custom-conditions",
                                "Of two mappings, the one whose custom conditions match more closely wins, and the first condition counts most")
                        .source(api("servlet.mvc.condition.CompositeRequestCondition"))
                        .send("first-counts", best("a=1&b=1", "path:~ composite:a,b=1", "path:~ composite:a=1,b"))
                        .send("second-counts", best("a=1&b=1", "path:~ composite:a,b", "path:~ composite:a,b=1"))
                        .send("unmet", best("a=1", "path:~ composite:a=1,b", "path:~ composite:a,!b"))
                        .send("before-empty", best("a=1", "path:~ composite:", "path:~ composite:a"))
                        .send("before-none", best("a=1", "path:~", "path:~ custom:a"))
                        .expect(lines("best=second"))
                        .send("empty-last", best("a=1", "path:~ composite:a", "path:~ composite:"))
                        .expect(lines("best=first"))
                        .send("tie", best("a=1&b=1", "path:~ composite:a", "path:~ composite:b"))
                        .expect(lines("best=IllegalStateException")),
                must(
                                "mappings/taken-back",
                                "An unregistered mapping gets no request, and is no longer found by its name")
                        .source(EXPLICIT)
                        .send(
                                "direct",
                                best(
                                        "without=" + encoded("path:~ param:a") + "&a&named=n",
                                        "path:~ param:a name:n",
                                        "path:~ name:n"))
                        .send(
                                "pattern",
                                best(
                                        "without=" + encoded("path:~/**") + "&named=n",
                                        "path:~/** name:n",
                                        "path:/** name:n"))
                        .expect(lines("count=1", "best=second", "named=[second]"))
                        .send("last", best("without=" + encoded("path:~") + "&named=n", "path:~ name:n"))
                        .expect(lines("count=0", "best=none", "named=[]"))
                        .send("unknown", best("without=" + encoded("path:/other"), "path:~"))
                        .expect(lines("count=1", "best=first")),
                must(
                                "mappings/names",
                                "A mapping is found by its name, which by default is the capital letters of its class and the name of its method")
                        .source(api("servlet.mvc.method.RequestMappingInfoHandlerMethodMappingNamingStrategy"))
                        .send("default", best("named=SC%23second", "path:~", "path:/other"))
                        .expect(lines("named=[second]"))
                        .send("shared", best("named=n", "path:~ name:n", "path:/other", "path:/third name:n"))
                        .expect(lines("named=[first, third]")),
                must(
                                "mappings/constructed",
                                "A RequestMappingInfo that is created by its constructor has exactly the conditions that it was given")
                        .source(api("servlet.mvc.method.RequestMappingInfo"))
                        .tabled()
                        .send("all", joined("", FULL.replace("~", "/b"), "&ant&constructed"))
                        .expect(lines(
                                "paths=[/b]",
                                "methods=[GET]",
                                "params=[a]",
                                "headers=[X-A]",
                                "consumes=[!text/csv]",
                                "produces=[text/plain]",
                                "custom=[c]"))
                        .send("none", best("ant&constructed", "path:~"))
                        .expect(lines("best=first")),
                must(
                                "mappings/builder-options",
                                "A RequestMappingInfo matches with the pattern parser, path matcher and content negotiation of its builder")
                        .source(api("servlet.mvc.method.RequestMappingInfo#BuilderConfiguration"))
                        .tabled()
                        .send("parser", best("any-case", "path:/MAPPINGS/registry/*"))
                        .send("matcher", best("any-case&ant", "path:/MAPPINGS/registry/*"))
                        .send(
                                "negotiation",
                                best("negotiated", "path:~ produces:image/png", "path:~ produces:text/plain")
                                        .accept("text/plain"))
                        .expect(lines("best=first")),
                must(
                                "mappings/unsound-refused",
                                "Contradictory file extensions, two kinds of custom condition, and CORS credentials for any origin are rejected as configuration errors")
                        .source(observed("servlet.handler.AbstractHandlerMethodMapping"))
                        .tabled()
                        .send("endings", joined("path:/*.html", "path:/b.txt", ""))
                        .send("conditions", joined("path:/a custom:a", "composite:a", ""))
                        .expect(lines("refused=true"))
                        .send("credentials", best("careless", "path:~"))
                        .expect(lines("refused=[first]")),
                must(
                                "mappings/changed-copy",
                                "A RequestMappingInfo that is derived from another one differs only in what was changed")
                        .source(api("servlet.mvc.method.RequestMappingInfo#mutate"))
                        .send("emptied", best("changed", "path:~"))
                        .send("replaced", best("changed&a&c", FULL + " name:n").header("X-A", "1"))
                        .send("ant", best("changed&ant", "path:~"))
                        .expect(lines("best=first"))
                        .send("unmet", best("changed&a", FULL).header("X-A", "1"))
                        .expect(lines("best=none"))
                        .send("told", joined("", FULL.replace("~", "/b") + " name:n", "&changed"))
                        .expect(lines(
                                "paths=[/b]",
                                "methods=[GET]",
                                "params=[a]",
                                "headers=[X-A]",
                                "consumes=[!text/csv]",
                                "produces=[text/plain]",
                                "name=n",
                                "custom=[c]")));
    }

    /** Outer pattern, inner pattern, and what they make. */
    private static RuleBuilder joinedPaths() {
        RuleBuilder rule = must(
                        "mappings/joined-paths",
                        "The patterns of a class and a method are combined into one, with either path matcher")
                .source(api("util.pattern.PathPattern#combine"))
                .tabled();
        for (String row : List.of(
                "plain /a /b /a/b",
                "slashes /a/ /b /a/b",
                "one-slash /a/ b /a/b",
                "no-slash a b /a/b",
                "star /a/* /b /a/b",
                "covered /* /b /b",
                "suffix /*.html /b /b.html",
                "suffix-covered /*.* /b.html /b.html",
                "any-suffix /*.html /b.* /b.html",
                "variable /{x} /b /{x}/b",
                "same /a /a /a/a",
                "stars /* /* /*",
                "wide /a /** /a/**",
                "dotted /a.b /c /a.b/c")) {
            String[] words = row.split(" ", -1);
            rule.send(words[0], joined("path:" + words[1], "path:" + words[2], ""))
                    .send(words[0] + "-ant", joined("path:" + words[1], "path:" + words[2], "&ant"))
                    .expect(lines(
                            "paths=[" + words[3] + "]",
                            "direct=[" + (words[3].matches(".*[*{].*") ? "" : words[3]) + "]"));
        }
        for (String matcher : List.of("", "-ant")) {
            String option = matcher.replace('-', '&');
            rule.send("only-outer" + matcher, joined("path:/a", "", option))
                    .send("only-inner" + matcher, joined("", "path:/a", option))
                    .expect(lines("paths=[/a]"))
                    .send("several" + matcher, joined("path:/a path:/b", "path:/c path:/d", option))
                    .expect(lines("paths=[/a/c, /a/d, /b/c, /b/d]"))
                    .send("some-empty" + matcher, joined("path:/a path:", "path:/b path:", option))
                    .expect(lines("paths=[, /a, /a/b, /b]"))
                    .send("both-empty" + matcher, joined("", "", option))
                    .expect(either(lines("paths=[, /]", "direct=[, /]"), lines("paths=[]", "direct=[]")));
        }
        return rule;
    }

    private static RuleBuilder joinedConditions() {
        String outer = "path:/a method:GET param:a header:X-A consumes:text/csv produces:text/csv name:outer custom:c";
        return must(
                        "mappings/joined-conditions",
                        "A method's HTTP methods, params, headers and name are added to those of its class, and its media types replace those of the class")
                .source(COMBINE)
                .send(
                        "both",
                        joined(
                                outer,
                                "method:PUT param:b!=1 header:!X-B consumes:text/plain produces:!text/html name:inner custom:d",
                                ""))
                .expect(lines(
                        "methods=[GET, PUT]",
                        "params=[a, b!=1]",
                        "headers=[!X-B, X-A]",
                        "consumes=[text/plain]",
                        "produces=[!text/html]",
                        "name=outer#inner",
                        "custom=[c && d]"))
                .send("only-outer", joined(outer, "", ""))
                .send("only-inner", joined("", outer, ""))
                .send("repeated", joined(outer.replace(" name:outer", ""), outer.replace("X-A", "x-a"), ""))
                .expect(lines(
                        "methods=[GET]",
                        "params=[a]",
                        "headers=[X-A]",
                        "consumes=[text/csv]",
                        "produces=[text/csv]",
                        "name=outer",
                        "custom=[c]"))
                .send("neither", joined("path:/a", "", ""))
                .expect(lines(
                        "methods=[]",
                        "params=[]",
                        "headers=[]",
                        "consumes=[]",
                        "produces=[]",
                        "name=null",
                        "custom=null"))
                .send(
                        "types-as-headers",
                        joined("path:/a", "header:content-type=text/csv header:accept!=text/html header:X-A=1", ""))
                .send(
                        "types-as-capital-headers",
                        joined("path:/a", "header:Content-Type=text/csv header:Accept!=text/html header:X-A=1", ""))
                .expect(lines("headers=[X-A=1]", "consumes=[text/csv]", "produces=[!text/html]"))
                .send("composite", joined("path:/a composite:a,b", "composite:c,d", ""))
                .expect(lines("custom=[[a && c] && [b && d]]"))
                .send("composite-outer", joined("path:/a composite:a", "composite:", ""))
                .send("composite-inner", joined("path:/a composite:", "composite:a", ""))
                .expect(lines("custom=[[a]]"));
    }

    private static RuleBuilder twins() {
        RuleBuilder rule = must(
                        "mappings/twin-refused",
                        "Registering a mapping that equals an earlier one fails, and registering one that differs in any way succeeds")
                .source(EXPLICIT)
                .tabled()
                .send("same", best("", FULL, FULL))
                .send("same-ant", best("ant", FULL, FULL))
                .send("other-name", best("", FULL + " name:a", FULL + " name:b"))
                .send("header-case", best("", FULL, FULL.replace("X-A", "x-a")))
                .send(
                        "order",
                        best(
                                "",
                                "path:/a path:/b method:GET method:PUT param:a param:b=1",
                                "path:/b path:/a method:PUT method:GET param:b=1 param:a"))
                .expect(lines("refused=[second]", "count=1"));
        for (String row : List.of(
                "path ~ /other",
                "method GET PUT",
                "param m:a m:b",
                "param-case m:a m:A",
                "param-value m:a m:a=1",
                "param-negated m:a m:!a",
                "header X-A X-B",
                "consumes csv xml",
                "consumes-negated !text text",
                "produces plain html",
                "custom m:c m:d")) {
            String[] words = row.split(" ", -1);
            rule.send(words[0], best("", FULL, FULL.replace(words[1], words[2])));
        }
        // These two pairs have one hash code, so that only a comparison tells them apart.
        for (String key : List.of("path:/", "param:", "param:a=", "header:X=", "custom:")) {
            rule.send(
                    "like-" + key.replaceAll("\\W+", "-").toLowerCase(Locale.ROOT) + "hash",
                    best("", "path:/a " + key + "Aa", "path:/a " + key + "BB"));
        }
        for (String key : List.of("consumes", "produces")) {
            rule.send("like-" + key + "-hash", best("", "path:/a " + key + ":text/an", "path:/a " + key + ":text/c0"));
        }
        return rule.expect(lines("refused=[]", "count=2"));
    }

    private static Request joined(String outer, String inner, String options) {
        return get(ROOT + "joined?outer=" + encoded(outer) + "&inner=" + encoded(inner) + options);
    }

    private static Request best(String query, String... mappings) {
        return get(ROOT + "best?"
                + Stream.of(mappings)
                        .map(mapping -> "mapping=" + encoded(mapping))
                        .collect(joining("&")) + (query.isEmpty() ? "" : "&" + query));
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8);
    }
}
