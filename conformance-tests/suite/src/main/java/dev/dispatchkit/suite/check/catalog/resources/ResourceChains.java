package dev.dispatchkit.suite.check.catalog.resources;

import static dev.dispatchkit.suite.check.rule.Answers.body;
import static dev.dispatchkit.suite.check.rule.Answers.bodyWithout;
import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.hasHeader;
import static dev.dispatchkit.suite.check.rule.Answers.header;
import static dev.dispatchkit.suite.check.rule.Answers.headerMatching;
import static dev.dispatchkit.suite.check.rule.Answers.lists;
import static dev.dispatchkit.suite.check.rule.Answers.mediaType;
import static dev.dispatchkit.suite.check.rule.Answers.noBody;
import static dev.dispatchkit.suite.check.rule.Answers.noHeader;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Bodies.bodyWith;
import static dev.dispatchkit.suite.check.rule.Bodies.gzipOf;
import static dev.dispatchkit.suite.check.rule.Bodies.lines;
import static dev.dispatchkit.suite.check.rule.Check.either;
import static dev.dispatchkit.suite.check.rule.Feature.EXTRAS;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.head;
import static dev.dispatchkit.suite.core.http.Request.received;

import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Spring;
import dev.dispatchkit.suite.core.http.Request;
import java.util.List;

/** Files with a version in their address, a compressed twin, or links to others. */
public final class ResourceChains {
    /** With the MD5 of its content. */
    public static final String LOGO = "logo-98d8d6a239ae64c6f2fc402b7a7847d8.txt";

    private static final String PLAIN = "plain-9f5dc2bafb8f3c92c07ef2446daf1939.css";
    private static final String HASHED = EXTRAS + "resources/hashed/";
    private static final String FIXED = EXTRAS + "resources/fixed/";
    private static final String BY_HAND = EXTRAS + "resources/by-hand/";
    private static final String CODINGS = "Accept-Encoding";
    private static final Citation VERSIONS = api("servlet.resource.VersionResourceResolver");
    private static final Citation TWINS = api("servlet.resource.EncodedResourceResolver");

    private ResourceChains() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "resources/by-hash",
                                "A file is found both by its plain name and with its content hash in the name, and the hash is its ETag")
                        .source(VERSIONS)
                        .send("hashed", get(HASHED + LOGO))
                        .expect(
                                body("logo\n"),
                                headerMatching("ETag", "the hash", "(W/)?\"" + LOGO.substring(5, 37) + "\""))
                        .send("bare", get(HASHED + "logo.txt"))
                        .expect(body("logo\n"))
                        .send("with-hyphen", get(HASHED + "logo-dark-2ccd9f9162cb7d35ea7aaca9f2c8522c.txt"))
                        .expect(body("dark\n"))
                        .send("other-hash", get(HASHED + "logo-" + "0".repeat(32) + ".txt"))
                        .send("other-file", get(HASHED + LOGO.replace("logo", "missing")))
                        .send("no-hash", get(HASHED + "missing.txt"))
                        .expect(status(404))
                        .after(get(HASHED + LOGO), hasHeader("ETag"))
                        .send("revalidated", get(HASHED + LOGO).header("If-None-Match", received("ETag")))
                        .expect(status(304))
                        .tolerate(Deviation.HASH_TAG_IGNORED, body("logo\n")),
                must(
                                "resources/fixed-version",
                                "A file is found below the fixed version prefix, if its name matches the pattern for that version")
                        .source(VERSIONS)
                        .send("versioned", get(FIXED + "v1/app.js"))
                        .send("bare", get(FIXED + "app.js"))
                        .expect(body("app\n"))
                        .send("style", get(FIXED + "v1/site.css"))
                        .expect(bodyWith("logo.txt)"), mediaType("text/css"))
                        .send("other-version", get(FIXED + "v2/app.js"))
                        .send("other-name", get(FIXED + "v1/logo.txt"))
                        .expect(status(404)),
                must(
                                "resources/cache-settings",
                                "Static files have their location's Cache-Control, and no Last-Modified if that is turned off")
                        .source(api("servlet.config.annotation.ResourceHandlerRegistration"))
                        .send("directives", get(HASHED + "logo.txt"))
                        .expect(
                                lists("Cache-Control", "max-age=86400", "public", "must-revalidate"),
                                hasHeader("Last-Modified"))
                        .send(
                                "none",
                                get(FIXED + "logo.txt").header("If-Modified-Since", "Fri, 01 Jan 2100 00:00:00 GMT"))
                        .expect(lists("Cache-Control", "no-store"), noHeader("Last-Modified")),
                must(
                                "resources/compressed-twin",
                                "A precompressed copy of a file is sent only to a client that accepts its encoding, with the file's own media type")
                        .source(TWINS)
                        .send("gzip", get(HASHED + "plain.css").header(CODINGS, "gzip"))
                        .send("hashed", get(HASHED + PLAIN).header(CODINGS, "br, gzip;q=0.5"))
                        .expect(gzipOf("p {}\n"), mediaType("text/css"), lists("Vary", CODINGS))
                        .send("not-asked", get(HASHED + "plain.css"))
                        .send("other-coding", get(HASHED + "plain.css").header(CODINGS, "br"))
                        .expect(body("p {}\n"), noHeader("Content-Encoding"))
                        .send("no-twin", get(HASHED + "logo.txt").header(CODINGS, "gzip"))
                        .expect(either(body("logo\n"), gzipOf("logo\n"))),
                must(
                                "resources/links-in-css",
                                "In a style sheet, links to other static files get content hashes, and all other links are unchanged")
                        .source(api("servlet.resource.CssLinkResourceTransformer"))
                        .send(get(HASHED + "site.css"))
                        .expect(
                                bodyWith(PLAIN + "\";"),
                                bodyWith(PLAIN + "');"),
                                bodyWith(LOGO + ")"),
                                bodyWith(LOGO + "?x=1#top\""),
                                bodyWith("'missing.css'"),
                                bodyWith("(https://elsewhere.example/logo.txt)"),
                                bodyWith("(//elsewhere.example/logo.txt)"),
                                bodyWith("(data:text/plain,logo.txt)")),
                must(
                                "resources/public-address",
                                "A template gets the versioned URL of a static file, with the query and fragment unchanged")
                        .source(api("servlet.resource.ResourceUrlProvider"))
                        .send("hashed", link("hashed/logo.txt"))
                        .expect(address("hashed/" + LOGO))
                        .send("query", link("hashed/logo.txt%3Fa%23b"))
                        .expect(address("hashed/" + LOGO + "?a#b"))
                        .send("fragment", link("hashed/logo.txt%23b%3Fa"))
                        .expect(address("hashed/" + LOGO + "#b?a"))
                        .send("fixed", link("fixed/app.js"))
                        .expect(address("fixed/v1/app.js"))
                        .send("doubled-slash", link("fixed//app.js"))
                        .expect(address("fixed/v1/app.js"))
                        .send("query-alone", link("fixed/app.js%3Fa"))
                        .expect(address("fixed/v1/app.js?a"))
                        .send("unversioned", link("fixed/logo.txt"))
                        .expect(address("fixed/logo.txt"))
                        .send("missing", link("hashed/missing.txt"))
                        .expect(lines("provided=null", "encoded=hashed/missing.txt"))
                        .send("no-folder", link("other/logo.txt"))
                        .expect(lines("provided=null", "encoded=other/logo.txt")),
                must(
                                "resources/any-location",
                                "A static location may be a path, a URL with a charset, or one of several locations")
                        .source(api("servlet.config.annotation.ResourceHandlerRegistration#addResourceLocations"))
                        .send(Input.each(
                                List.of("file", "charset", "later"),
                                place -> get(EXTRAS + "resources/in/" + place + "/two%20words.txt")))
                        .send("by-hand", get(BY_HAND + "url/two%20words.txt"))
                        .expect(body("spaced\n")),
                must(
                                "resources/only-allowed-places",
                                "A file that resolves to a place outside its static location is served only if that place is allowed")
                        .source(api("servlet.resource.PathResourceResolver#setAllowedLocations"))
                        .send("allowed", get(BY_HAND + "leads-to-allowed/logo.txt"))
                        .send("after-broken", get(BY_HAND + "after-broken/logo.txt"))
                        .expect(body("logo\n"))
                        .send("not-allowed", get(BY_HAND + "leads-out/logo.txt"))
                        .send("nowhere", get(BY_HAND + "nowhere/logo.txt"))
                        .expect(status(404)),
                must(
                                "resources/unsafe-location",
                                "A static location that is the whole class path or is malformed is rejected, and a missing trailing slash is added")
                        .source(observed("servlet.resource.ResourceHandlerUtils", Spring.Seen.SINCE_7))
                        .needs(Feature.CHECKED_LOCATIONS)
                        .send(Input.each(
                                List.of("class-path-root", "open-charset", "charset-without-url"),
                                kind -> get(BY_HAND + kind + "/logo.txt")))
                        .expect(handledBy("refused-location"))
                        .send("no-slash", get(BY_HAND + "no-slash/logo.txt"))
                        .expect(body("logo\n")),
                must(
                                "resources/own-endings",
                                "An application can register a media type or a content coding for a file extension")
                        .source(api("servlet.resource.ResourceHttpRequestHandler#setMediaTypes"))
                        .send("type", get(BY_HAND + "own-types/app.js.kit"))
                        .expect(mediaType("text/x-kit"))
                        .source(TWINS)
                        .send("coding", get(BY_HAND + "own-coding/app.js").header(CODINGS, "x-other, x-kit"))
                        .expect(header("Content-Encoding", "x-kit"), body("twin\n")),
                must(
                                "resources/webjars",
                                "A WebJar's file is found without its version, and its public URL includes the version")
                        .source(api("servlet.resource.LiteWebJarsResourceResolver"))
                        .send("unversioned", head(EXTRAS + "resources/webjars/jquery/jquery.slim.min.js"))
                        .send("versioned", head(EXTRAS + "resources/webjars/jquery/3.7.1/jquery.slim.min.js"))
                        .expect(mediaType("text/javascript", "application/javascript"))
                        .send("other-jar", get(EXTRAS + "resources/webjars/absent/a.js"))
                        .send("no-jar", get(EXTRAS + "resources/webjars/a.js"))
                        .expect(status(404))
                        .send("address", link("webjars/jquery/jquery.slim.min.js"))
                        .send("versioned-address", link("webjars/jquery/3.7.1/jquery.slim.min.js"))
                        .expect(address("webjars/jquery/3.7.1/jquery.slim.min.js"))
                        .send("missing-address", link("webjars/jquery/absent.js"))
                        .send("other-address", link("webjars/absent/a.js"))
                        .expect(lines("provided=null")),
                must(
                                "resources/generated-tag",
                                "A static file has the ETag that the application generates for it, and that ETag gives 304")
                        .source(api("servlet.config.annotation.ResourceHandlerRegistration#setEtagGenerator"))
                        .send("sent", get(EXTRAS + "resources/tagged/logo.txt"))
                        .expect(header("ETag", "\"logo.txt\""), body("logo\n"))
                        .send(
                                "compared",
                                get(EXTRAS + "resources/tagged/logo.txt")
                                        .header("If-None-Match", "\"a\", \"logo.txt\""))
                        .expect(status(304)),
                must(
                                "resources/shared-cache",
                                "Two static locations that share a cache each serve their own file of the same name")
                        .source(api("servlet.resource.CachingResourceResolver"))
                        .after(get(EXTRAS + "resources/shared/one/logo.txt"), body("logo\n"))
                        .send(get(EXTRAS + "resources/shared/other/logo.txt"))
                        .expect(body("other\n")),
                must(
                                "resources/pattern-for-names",
                                "A resource pattern with a wildcard inside a file name serves the file by its whole name")
                        .source(api("util.pattern.PathPattern#extractPathWithinPattern"))
                        .send("ending", get(EXTRAS + "resources/named/logo.txt"))
                        .expect(body("logo\n"))
                        .send("character", get(EXTRAS + "resources/named/app.js"))
                        .expect(body("app\n")),
                must("resources/odd-files", "A file that is empty or has no extension is served")
                        .source(api("servlet.resource.ResourceHttpRequestHandler"))
                        .send("empty", get(FIXED + "empty.txt"))
                        .expect(noBody())
                        .send("no-ending", get(FIXED + "no-ending"))
                        .expect(body("none\n")),
                must(
                                "resources/private-folders",
                                "Nothing is served from WEB-INF in any spelling, or from a URL inside the path")
                        .source(api("servlet.resource.ResourceHandlerUtils#isInvalidPath"))
                        .given("resources/odd-files")
                        .send("plain", get(FIXED + "WEB-INF/secret.txt"))
                        .send("encoded", get(FIXED + "%57EB-INF/secret.txt"))
                        .send("twice-encoded", get(FIXED + "%2557EB-INF/secret.txt"))
                        .send("meta", get(FIXED + "META-INF/secret.txt"))
                        .send("url", get(FIXED + "url:WEB-INF/secret.txt"))
                        .send("colon", get(FIXED + "a:logo.txt"))
                        .send("blank", get(FIXED + "%20"))
                        .send("after-blanks", get(FIXED + "%20%7F/WEB-INF/secret.txt"))
                        .send("backslashes", get(FIXED + "%255C%255Ca%255C%255CWEB-INF/secret.txt"))
                        .send("dots-within", get(FIXED + "a%252F%252F..%252FWEB-INF/secret.txt"))
                        .send("file-url", get(FIXED + "file:missing.txt"))
                        .expect(status(400, 404), bodyWithout("secret\n")));
    }

    private static Request link(String to) {
        return get(EXTRAS + "resources/link?to=" + to);
    }

    private static Check address(String address) {
        return lines("provided=" + address, "encoded=" + address, "foreign=/elsewhere");
    }
}
