package dev.dispatchkit.suite.check.catalog.matching;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.shows;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Check.either;
import static dev.dispatchkit.suite.check.rule.Check.when;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.rest;
import static dev.dispatchkit.suite.check.rule.Citation.restApi;
import static dev.dispatchkit.suite.check.rule.Citation.rfc;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.Citation.servlet;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.PATH_MATCHING;
import static dev.dispatchkit.suite.check.rule.Spring.URI_PATTERNS;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;

import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Spring;
import dev.dispatchkit.suite.check.rule.Trait;
import java.util.List;

/** What each form of pattern matches, and how a path is read. */
public final class Patterns {
    private static final String ROOT = "/conformance/matching/patterns/";
    private static final Check MISSED = refused(404);
    private static final String SLASH_IGNORED = "A trailing slash on the path makes no difference";
    private static final String SLASH_DROPPED = "A template's trailing slash is dropped";

    private Patterns() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("matching/literal", "A literal pattern matches its own path, whatever the query")
                        .source(URI_PATTERNS, rest("3.7.2"), COMMON)
                        .send("bare", get(ROOT + "literal/plain"))
                        .send("query", get(ROOT + "literal/plain?next=/a/b"))
                        .expect(handledBy("plain")),
                must("matching/case-sensitive", "Paths are matched in their exact case")
                        .source(api("util.pattern.PathPatternParser#setCaseSensitive"), rest("3.7.3"))
                        .given("matching/literal")
                        .send("literal", get(ROOT + "literal/Plain"))
                        .send("beside-variable", get(ROOT + "pair/1/AND/2"))
                        .send("suffix", get(ROOT + "suffix/a.TXT"))
                        .expect(MISSED),
                must("matching/dot-is-literal", "A dot in a pattern matches only a dot")
                        .source(URI_PATTERNS, rest("3.7.3"), COMMON)
                        .send("dot", get(ROOT + "literal/a.b"))
                        .expect(handledBy("dotted"))
                        .send("other", get(ROOT + "literal/axb"))
                        .send("beside-star", get(ROOT + "suffix/axtxt"))
                        .expect(MISSED),
                must("matching/no-suffix-match", "A file extension is not stripped to find a match")
                        .source(URI_PATTERNS, rest("3.7.2"))
                        .given("matching/literal")
                        .send(get(ROOT + "literal/plain.json"))
                        .expect(MISSED),
                must("matching/question-mark", "? matches exactly one character")
                        .source(URI_PATTERNS)
                        .send("one", get(ROOT + "char/file"))
                        .send("encoded", get(ROOT + "char/f%C3%A9le"))
                        .expect(handledBy("one-char"))
                        .send("none", get(ROOT + "char/fle"))
                        .send("two", get(ROOT + "char/fiile"))
                        .send("slash", get(ROOT + "char/f/le"))
                        .expect(MISSED),
                must("matching/star", "* matches one segment")
                        .source(URI_PATTERNS)
                        .send("word", get(ROOT + "star/any"))
                        .send("dotted", get(ROOT + "star/a.b"))
                        .send("empty-last", get(ROOT + "star/"))
                        .expect(handledBy("star"))
                        .send("none", get(ROOT + "star"))
                        .send("two", get(ROOT + "star/a/b"))
                        .expect(MISSED),
                must("matching/star-in-middle", "* in the middle of a pattern matches any one segment")
                        .source(URI_PATTERNS)
                        .send("word", get(ROOT + "middle/any/end"))
                        .send("star", get(ROOT + "middle/*/end"))
                        .expect(handledBy("middle-star"))
                        .send("none", get(ROOT + "middle/end"))
                        .send("two", get(ROOT + "middle/a/b/end"))
                        .expect(MISSED),
                must("matching/star-in-segment", "* inside a segment matches any characters of that segment, or none")
                        .source(URI_PATTERNS)
                        .send("suffix", get(ROOT + "suffix/a.b.txt"))
                        .send("bare-suffix", get(ROOT + "suffix/.txt"))
                        .expect(handledBy("suffix-star"))
                        .send("prefix", get(ROOT + "prefix/img01"))
                        .send("bare-prefix", get(ROOT + "prefix/img"))
                        .expect(handledBy("prefix-star"))
                        .send("across-slash", get(ROOT + "suffix/a/b.txt"))
                        .send("more-after", get(ROOT + "suffix/a.txt2"))
                        .send("more-before", get(ROOT + "prefix/ximg"))
                        .expect(MISSED),
                must(
                                "matching/line-break-in-segment",
                                "An encoded line break in a path is matched like any other character, or is rejected")
                        .source(observed("util.pattern.RegexPathElement"))
                        .send("line-feed", get(ROOT + "suffix/a%0Ab.txt"))
                        .send("carriage-return", get(ROOT + "suffix/a%0Db.txt"))
                        .expect(either(handledBy("suffix-star"), refused(400))),
                must("matching/double-star", "** matches any number of segments, or none")
                        .source(URI_PATTERNS)
                        .send("none", get(ROOT + "deep"))
                        .send("slash", get(ROOT + "deep/"))
                        .send("one", get(ROOT + "deep/a"))
                        .send("many", get(ROOT + "deep/a/b/c.d"))
                        .expect(handledBy("double-star"))
                        .send("longer-name", get(ROOT + "deeper"))
                        .expect(MISSED),
                must("matching/variable", "{name} captures one whole segment, which is not empty")
                        .source(URI_PATTERNS, rest("3.7.3"), COMMON)
                        .send("word", get(ROOT + "var/abc"))
                        .expect(handledBy("variable"), shows("id", "abc"))
                        .send("dotted", get(ROOT + "var/a.b.json"))
                        .expect(shows("id", "a.b.json"))
                        .source(observed("util.pattern.CaptureVariablePathElement"), rest("3.7.3"))
                        .send("empty", get(ROOT + "var/"))
                        .source(URI_PATTERNS, rest("3.7.3"), COMMON)
                        .send("two", get(ROOT + "var/a/b"))
                        .expect(MISSED),
                must("matching/several-variables", "Each variable gets its own segment")
                        .source(URI_PATTERNS, rest("3.7.3"), COMMON)
                        .send(get(ROOT + "pair/1/and/2"))
                        .expect(handledBy("two-variables"), shows("first", "1"), shows("second", "2")),
                must("matching/regex", "{name:regex} matches only if the expression matches the whole segment")
                        .source(URI_PATTERNS, rest("3.7.3"), COMMON)
                        .send("digits", get(ROOT + "regex/42"))
                        .expect(handledBy("digits"), shows("id", "42"))
                        .send("letters", get(ROOT + "regex/abc"))
                        .expect(handledBy("letters"), shows("word", "abc"))
                        .send("mixed", get(ROOT + "regex/42abc"))
                        .expect(MISSED),
                must("matching/regex-with-braces", "The regular expression of a path variable may contain braces")
                        .source(observed("util.pattern.InternalPathPatternParser"), restApi("Path"))
                        .send("two", get(ROOT + "braces/DE"))
                        .expect(shows("code", "DE"))
                        .send("three", get(ROOT + "braces/DEU"))
                        .expect(MISSED),
                must("matching/variables-in-segment", "One segment may hold several variables")
                        .source(URI_PATTERNS, rest("3.7.3"))
                        .send("whole", get(ROOT + "file/kit-1.2.3.jar"))
                        .expect(shows("name", "kit"), shows("version", "1.2.3"), shows("type", "jar"))
                        .send("part-missing", get(ROOT + "file/kit.jar"))
                        .expect(MISSED),
                must("matching/capture-rest", "{*name} captures the rest of the path, with its leading slash")
                        .source(URI_PATTERNS)
                        .send("many", get(ROOT + "rest/a/b%20c/d"))
                        .expect(handledBy("rest"), shows("rest", "/a/b c/d"))
                        .send("trailing-slash", get(ROOT + "rest/a/"))
                        .expect(shows("rest", "/a/"))
                        .send("none", get(ROOT + "rest"))
                        .expect(shows("rest", "")),
                must("matching/several-paths", "A mapping with several paths matches each of them")
                        .source(api("bind.annotation.RequestMapping#path"), COMMON)
                        .send(Input.each(List.of("one", "two"), name -> get(ROOT + "alias/" + name)))
                        .expect(handledBy("alias")),
                must(
                                "matching/class-and-method-paths",
                                "The path of a method is joined to the path of its class with one slash")
                        .source(api("bind.annotation.RequestMapping#path"), rest("3.7.2"))
                        .send("no-method-path", get("/conformance/matching/patterns"))
                        .expect(handledBy("root"))
                        .send("no-leading-slash", get(ROOT + "unslashed"))
                        .expect(handledBy("unslashed")),
                must("matching/encoded-literal", "A path is decoded before it is compared with a literal")
                        .source(PATH_MATCHING, rest("3.7.3"))
                        .send("space", get(ROOT + "literal/two%20words"))
                        .expect(handledBy("spaced"))
                        .source(PATH_MATCHING, rest("3.7.1"), rfc9110("4.2.3").should())
                        .send("letter", get(ROOT + "literal/pl%61in"))
                        .expect(handledBy("plain"))
                        .source(PATH_MATCHING, rest("3.7.3"))
                        .send("plus", get(ROOT + "literal/two+words"))
                        .expect(MISSED),
                must("matching/variable-decoded-once", "A variable is decoded once, as UTF-8, and a plus stays a plus")
                        .source(PATH_MATCHING, rest("3.2"), COMMON)
                        .send("utf-8", get(ROOT + "var/caf%C3%A9"))
                        .expect(shows("id", "café"))
                        .send("plus", get(ROOT + "var/a+b%20c"))
                        .expect(shows("id", "a+b c"))
                        .send("question-mark", get(ROOT + "var/a%3Fb"))
                        .expect(shows("id", "a?b"))
                        .source(rfc(3986, "2.4"))
                        .send("percent", get(ROOT + "var/%2541"))
                        .expect(either(shows("id", "%41"), refused(400))),
                must("matching/encoded-slash", "An encoded slash is refused or is data, and never separates segments")
                        .source(servlet("3.5.2", "URI Path Canonicalization"))
                        .send("in-variable", get(ROOT + "var/a%2Fb"))
                        .expect(either(refused(400), shows("id", "a/b")))
                        .send("in-literal", get(ROOT + "literal%2Fplain"))
                        .expect(refused(400, 404)),
                must("matching/path-parameters", "Path parameters (matrix variables) are ignored in matching")
                        .source(observed("util.pattern.PathPattern"))
                        .send("literal", get(ROOT + "literal;a=1/plain;b=2"))
                        .expect(handledBy("plain"))
                        .send("variable", get(ROOT + "var/7;colour=red"))
                        .send("session-id", get(ROOT + "var/7;jsessionid=0123456789ABCDEF"))
                        .expect(shows("id", "7")),
                must(
                                "matching/doubled-slash",
                                "A path with a doubled slash does not match a pattern with a single slash")
                        .source(observed("util.pattern.PathPattern"))
                        .send(get(ROOT + "literal//plain"))
                        .expect(when(Trait.ANT_PATTERNS, handledBy("plain"), refused(400, 404))),
                must("matching/trailing-slash", "A path with a trailing slash does not match a pattern without one")
                        .source(reference("URL Handler", "webmvc/filters#filters.url-handler"))
                        .send("literal", get(ROOT + "literal/plain/"))
                        .expect(when(Trait.TRAILING_SLASH_MATCH, handledBy("plain"), MISSED))
                        .but(rest("3.7.2"), SLASH_IGNORED, handledBy("plain"))
                        .send("variable", get(ROOT + "var/7/"))
                        .expect(when(Trait.TRAILING_SLASH_MATCH, shows("id", "7"), MISSED))
                        .but(rest("3.7.2"), SLASH_IGNORED, shows("id", "7"))
                        .send("regex", get(ROOT + "file/kit-1.jar/"))
                        .expect(when(Trait.TRAILING_SLASH_MATCH, handledBy("file"), MISSED))
                        .but(rest("3.7.2"), SLASH_IGNORED, handledBy("file"))
                        .send("star", get(ROOT + "star/a/"))
                        .expect(when(Trait.TRAILING_SLASH_MATCH, handledBy("star"), MISSED))
                        .send("question-mark", get(ROOT + "char/file/"))
                        .expect(when(Trait.TRAILING_SLASH_MATCH, handledBy("one-char"), MISSED)),
                must("matching/trailing-slash-in-pattern", "A pattern that ends in a slash needs that slash")
                        .source(observed("util.pattern.PathPattern"))
                        .send("with", get(ROOT + "literal/slashed/"))
                        .expect(handledBy("slashed"))
                        .but(rest("3.7.3"), SLASH_DROPPED, handledBy("slashed"))
                        .send("without", get(ROOT + "literal/slashed"))
                        .expect(MISSED)
                        .but(rest("3.7.3"), SLASH_DROPPED, handledBy("slashed")),
                must(
                                "matching/no-path",
                                "A mapping with no path matches only the root of its servlet, with or without a slash")
                        .source(observed(
                                "servlet.mvc.method.annotation.RequestMappingHandlerMapping", Spring.Seen.SINCE_6))
                        .send("slash", get("/conformance/annex/"))
                        .expect(handledBy("annex-root"))
                        .send("no-slash", get("/conformance/annex"))
                        .expect(handledBy("annex-root"))
                        .tolerate(Deviation.SERVLET_ROOT_MISSED, status(404))
                        .send("wrong-method", post("/conformance/annex"))
                        .expect(handledBy(409, "wrong-method-advice"))
                        .tolerate(Deviation.SERVLET_ROOT_MISSED, status(404))
                        .send("below", get("/conformance/annex/x"))
                        .expect(status(404)));
    }
}
