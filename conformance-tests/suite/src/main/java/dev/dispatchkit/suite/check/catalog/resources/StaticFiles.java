package dev.dispatchkit.suite.check.catalog.resources;

import static dev.dispatchkit.suite.check.rule.Answers.allows;
import static dev.dispatchkit.suite.check.rule.Answers.body;
import static dev.dispatchkit.suite.check.rule.Answers.bodyWithout;
import static dev.dispatchkit.suite.check.rule.Answers.hasBody;
import static dev.dispatchkit.suite.check.rule.Answers.hasHeader;
import static dev.dispatchkit.suite.check.rule.Answers.header;
import static dev.dispatchkit.suite.check.rule.Answers.lengthOfFirstOrAbsent;
import static dev.dispatchkit.suite.check.rule.Answers.lists;
import static dev.dispatchkit.suite.check.rule.Answers.mediaType;
import static dev.dispatchkit.suite.check.rule.Answers.noBody;
import static dev.dispatchkit.suite.check.rule.Answers.noHeader;
import static dev.dispatchkit.suite.check.rule.Answers.same;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Check.all;
import static dev.dispatchkit.suite.check.rule.Check.either;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.rfc;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.check.rule.Spring.STATIC;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.head;
import static dev.dispatchkit.suite.core.http.Request.options;
import static dev.dispatchkit.suite.core.http.Request.post;
import static dev.dispatchkit.suite.core.http.Request.received;
import static dev.dispatchkit.suite.core.http.Request.request;

import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Spring;
import java.util.List;

/** Static files. */
public final class StaticFiles {
    private static final String ROOT = "/conformance/files/";
    private static final String FILE = ROOT + "alphabet.txt";
    private static final Check WHOLE = all(status(200), body("0123456789abcdefghijklmnopqrstuvwxyz\n"));
    private static final Citation SERVING = observed("servlet.resource.ResourceHttpRequestHandler");
    private static final String PART_OR_WHOLE = "A byte range gives 206 with just those bytes, or the whole file";

    private StaticFiles() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must("resources/file", "A file is served byte for byte, from any depth of its folder")
                        .source(STATIC, COMMON)
                        .send("top", get(FILE))
                        .send("query", get(FILE + "?v=2"))
                        .expect(WHOLE)
                        .send("nested", get(ROOT + "nested/inner.txt"))
                        .expect(status(200), body("nested\n")),
                must("resources/media-type", "A file's extension gives its Content-Type")
                        .source(api("servlet.resource.ResourceHttpRequestHandler#getMediaType"), COMMON)
                        .send("txt", get(FILE))
                        .expect(mediaType("text/plain"))
                        .send("css", get(ROOT + "style.css"))
                        .expect(mediaType("text/css"))
                        .send("html", get(ROOT + "page.html"))
                        .expect(mediaType("text/html"))
                        .send("json", get(ROOT + "data.json"))
                        .expect(mediaType("application/json")),
                must("resources/encoded-name", "A file's name is decoded, and a plus stays a plus")
                        .source(rfc(3986, "2.4"))
                        .send("space", get(ROOT + "two%20words.txt"))
                        .send("plus", get(ROOT + "a+b.txt"))
                        .expect(status(200), hasBody()),
                must("resources/cache-period", "The configured cache period is sent with a file and with its 304")
                        .source(STATIC, COMMON)
                        .send("full", get(FILE))
                        .expect(lists("Cache-Control", "max-age=60"))
                        .after(get(FILE), hasHeader("Last-Modified"))
                        .source(
                                rfc9110("15.4.5").should(),
                                observed("servlet.resource.ResourceHttpRequestHandler", Spring.Seen.SINCE_6))
                        .send("not-modified", get(FILE).header("If-Modified-Since", received("Last-Modified")))
                        .expect(status(304), lists("Cache-Control", "max-age=60"))
                        .tolerate(Deviation.FILE_304_WITHOUT_CACHE_CONTROL, status(304), noHeader("Cache-Control")),
                should("resources/head", "HEAD on a file gives its headers and no body")
                        .source(rfc9110("9.3.2"), SERVING)
                        .after(get(FILE))
                        .send(head(FILE))
                        .expect(
                                status(200),
                                noBody(),
                                same("Content-Type"),
                                same("Last-Modified"),
                                lengthOfFirstOrAbsent()),
                should("resources/read-only", "A write to a file gives 405 with Allow")
                        .source(rfc9110("9.1"), SERVING)
                        .send(Input.each(List.of("POST", "PUT", "DELETE"), method -> request(method, FILE)))
                        .expect(status(405), allows("GET")),
                must("resources/options", "OPTIONS on a file lists GET and HEAD")
                        .source(SERVING)
                        .send(options(FILE))
                        .expect(status(200, 204), allows("GET", "HEAD")),
                must("resources/missing", "A file that does not exist gives 404")
                        .source(rfc9110("15.5.5"))
                        .given("resources/file")
                        .send("get", get(ROOT + "missing.txt"))
                        .source(SERVING)
                        .send("post", post(ROOT + "missing.txt"))
                        .source(rfc9110("15.5.5"))
                        .send("below-a-file", get(FILE + "/x"))
                        .expect(status(404)),
                must("resources/no-listing", "A folder is not listed")
                        .source(observed("servlet.resource.PathResourceResolver"))
                        .given("resources/file")
                        .send("root", get(ROOT))
                        .send("nested", get(ROOT + "nested/"))
                        .expect(status(403, 404), bodyWithout("inner.txt")),
                must("resources/stays-in-folder", "No path leads to a file outside the folder")
                        .source(COMMON)
                        .given("resources/file")
                        .send("dots", get(ROOT + "../private.txt"))
                        .send("nested-dots", get(ROOT + "nested/../../private.txt"))
                        .send("encoded-dots", get(ROOT + "%2e%2e/private.txt"))
                        .send("encoded-slash", get(ROOT + "..%2Fprivate.txt"))
                        .send("twice-encoded", get(ROOT + "%252e%252e/private.txt"))
                        .send("backslash", get(ROOT + "..%5Cprivate.txt"))
                        .send("path-parameter", get(ROOT + "..;x/private.txt"))
                        .send("url", get(ROOT + "classpath:dev/dispatchkit/fixture/private.txt"))
                        .expect(status(400, 403, 404), bodyWithout("outside the folder")),
                must("resources/range", "A byte range gives 206 with just those bytes")
                        .source(SERVING)
                        .send("middle", get(FILE).header("Range", "bytes=10-12"))
                        .expect(status(206), body("abc"), header("Content-Range", "bytes 10-12/37"))
                        .but(
                                rfc9110("14.2"),
                                PART_OR_WHOLE,
                                either(WHOLE, all(status(206), body("abc"), header("Content-Range", "bytes 10-12/37"))))
                        .send("open-end", get(FILE).header("Range", "bytes=34-"))
                        .send("suffix", get(FILE).header("Range", "bytes=-3"))
                        .send("beyond-end", get(FILE).header("Range", "bytes=34-99"))
                        .expect(status(206), body("yz\n"), header("Content-Range", "bytes 34-36/37"))
                        .but(
                                rfc9110("14.2"),
                                PART_OR_WHOLE,
                                either(
                                        WHOLE,
                                        all(status(206), body("yz\n"), header("Content-Range", "bytes 34-36/37")))),
                must("resources/unsatisfiable-range", "A range that starts beyond the file gives 416")
                        .source(SERVING)
                        .send(get(FILE).header("Range", "bytes=99-"))
                        .expect(status(416))
                        .but(
                                rfc9110("14.2").should(),
                                "A range that starts beyond the file gives 416, or the whole file",
                                either(WHOLE, status(416))),
                should("resources/416-names-length", "A 416 gives the file's length in Content-Range")
                        .source(SERVING.should())
                        .send(get(FILE).header("Range", "bytes=99-"))
                        .expect(status(416), header("Content-Range", "bytes */37"))
                        .but(
                                rfc9110("15.5.17"),
                                either(WHOLE, all(status(416), header("Content-Range", "bytes */37")))),
                should("resources/not-modified-before-range", "A current date gives 304 although a range is asked for")
                        .source(rfc9110("13.2.2"), SERVING)
                        .after(get(FILE), hasHeader("Last-Modified"))
                        .send(get(FILE)
                                .header("If-Modified-Since", received("Last-Modified"))
                                .header("Range", "bytes=0-1"))
                        .expect(status(304)),
                must("resources/if-range", "With an outdated If-Range, the whole file is sent")
                        .source(rfc9110("13.1.5"))
                        .given("resources/range")
                        .send(get(FILE)
                                .header("Range", "bytes=10-12")
                                .header("If-Range", "Mon, 01 Jan 1979 00:00:00 GMT"))
                        .expect(WHOLE)
                        .tolerate(Deviation.IF_RANGE_IGNORED, status(206), body("abc")),
                must(
                                "resources/odd-range",
                                "A malformed or absurd Range gives the whole file, parts of the file, or 416")
                        .source(rfc9110("14.2"))
                        .given("resources/range")
                        .send("other-unit", get(FILE).header("Range", "lines=1-2"))
                        .send("backwards", get(FILE).header("Range", "bytes=5-2"))
                        .send("junk", get(FILE).header("Range", "bytes=a-b"))
                        .expect(either(WHOLE, status(400, 416)))
                        .send("several", get(FILE).header("Range", "bytes=0-1,4-5"))
                        .expect(either(WHOLE, all(status(206), mediaType("multipart/byteranges")))),
                must(
                                "resources/odd-slashes",
                                "A path with doubled or trailing slashes gives either the file or an error status")
                        .source(observed("servlet.resource.ResourceHandlerUtils"))
                        .given("resources/file")
                        .send("leading", get(ROOT + "/nested/inner.txt"))
                        .send("inner", get(ROOT + "nested//inner.txt"))
                        .send("many", get(ROOT + "nested///inner.txt//"))
                        .send("trailing", get(ROOT + "nested/inner.txt/"))
                        .expect(either(all(status(200), body("nested\n")), status(400, 404)))
                        .send("only", get(ROOT + "/"))
                        .send("none", get("/conformance/files"))
                        .expect(status(400, 404)));
    }
}
