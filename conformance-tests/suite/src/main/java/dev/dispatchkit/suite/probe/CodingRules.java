package dev.dispatchkit.suite.probe;

import static dev.dispatchkit.suite.check.rule.Answers.omits;
import static dev.dispatchkit.suite.check.rule.Answers.same;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Answers.statusBelow;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.probe.Template.GET;
import static dev.dispatchkit.suite.probe.Template.TAG;
import static dev.dispatchkit.suite.probe.Template.with;

import dev.dispatchkit.suite.check.rule.CaseAnswer;
import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.text.Text;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.brotli.dec.BrotliInputStream;

/** Each content coding that a resource has is a representation of its own. */
final class CodingRules {

    private static final List<String> CODINGS = List.of("gzip", "br", "zstd");
    private static final String ACCEPT = "Accept-Encoding";
    private static final String ENCODING = "Content-Encoding";

    private CodingRules() {}

    static Stream<List<Template>> all() {
        return Stream.of(
                // The case for gzip has no variant, since its id is older than the others.
                each(
                        CodingRules::tagged,
                        (coding, asked) -> must(
                                        "probe/compressed-tag-revalidates",
                                        "The ETag of a compressed response gives 304 too")
                                .source(rfc9110("13.1.2"))
                                .after(asked)
                                .send(coding.equals("gzip") ? "" : coding, asked.header("If-None-Match", TAG))
                                .expect(status(304))),
                each(
                        coding -> tagged(coding)
                                .and(
                                        "its tag in " + coding + " gives no 304",
                                        resource -> resource.revalidates(coding)),
                        (coding, asked) -> must(
                                        "probe/compressed-304-repeats-tag",
                                        "The 304 for a compressed response has that response's ETag")
                                .source(rfc9110("15.4.5"))
                                .after(asked)
                                .send(coding, asked.header("If-None-Match", TAG))
                                .expect(status(304), same("ETag"))
                                .tolerate(
                                        Deviation.TAG_WEAKENED_BY_COMPRESSION,
                                        status(304),
                                        Check.that(
                                                "the tag of the first response, but strong",
                                                seen -> ("W/" + tag(seen.response()))
                                                        .equals(tag(
                                                                seen.earlier().orElseThrow())),
                                                seen -> HeaderRules.shown(seen, "ETag")))),
                each(
                        CodingRules::tagged,
                        (coding, asked) -> ownTag().after(GET.header(ACCEPT, "identity"), statusBelow(600))
                                .send(coding, asked)
                                .expect(ownBytes())),
                with(
                        tagged("gzip").and(tagged("br")),
                        ownTag().after(GET.header(ACCEPT, "gzip"))
                                .send("gzip-and-br", GET.header(ACCEPT, "br"))
                                .expect(ownBytes())),
                with(
                        tagged("gzip").and(tagged("zstd")),
                        ownTag().after(GET.header(ACCEPT, "gzip"))
                                .send("gzip-and-zstd", GET.header(ACCEPT, "zstd"))
                                .expect(ownBytes())),
                each(
                        CodingRules::offered,
                        (coding, asked) -> should(
                                        "probe/compressed-varies",
                                        "A compressed response that a shared cache may store lists Accept-Encoding in Vary")
                                .source(rfc9110("12.5.5"))
                                .send(coding, asked)
                                .expect(Check.that(
                                        "Vary that lists " + ACCEPT,
                                        seen -> seen.response().headers().members("Vary").stream()
                                                        .anyMatch(name -> name.matches("(?i)\\*|" + ACCEPT))
                                                || seen.response().headers().members("Cache-Control").stream()
                                                        .anyMatch(name -> name.matches("(?i)no-store|private")),
                                        seen -> HeaderRules.shown(seen, "Vary")))),
                each(
                        coding -> offered(coding).withSteadyBody(),
                        (coding, asked) -> must(
                                        "probe/compressed-same-content",
                                        "A compressed response uses the coding that it names, and has the same content and media type as the uncompressed one")
                                .source(rfc9110("8.4"))
                                .after(GET)
                                .send(coding, asked)
                                .expect(
                                        Check.that(
                                                "the type of the plain response",
                                                seen -> seen.response()
                                                        .mediaType()
                                                        .equals(seen.earlier()
                                                                .orElseThrow()
                                                                .mediaType()),
                                                seen -> HeaderRules.shown(seen, "Content-Type")),
                                        Check.that(
                                                "the content of the plain response",
                                                CodingRules::isSameContent,
                                                seen -> decoded(seen.response())
                                                        .map(bytes ->
                                                                "other content, of " + Text.count(bytes.length, "byte"))
                                                        .orElse("bytes that are no " + coding)))),
                each(
                        CodingRules::offered,
                        (coding, asked) -> should(
                                        "probe/compressed-only-if-accepted",
                                        "A coding that the client refuses is not used")
                                .source(rfc9110("12.5.3"))
                                .send(coding, GET.header(ACCEPT, coding + ";q=0"))
                                .expect(statusBelow(500), omits(ENCODING, coding))));
    }

    private static List<Template> each(Function<String, Need> need, BiFunction<String, Request, RuleBuilder> rule) {
        return CODINGS.stream()
                .flatMap(coding -> with(need.apply(coding), rule.apply(coding, GET.header(ACCEPT, coding))).stream())
                .toList();
    }

    private static Need offered(String coding) {
        return Need.CONTENT.and(
                "the resource is not sent in " + coding,
                resource -> resource.in(coding).isPresent());
    }

    private static Need tagged(String coding) {
        return offered(coding)
                .and(Need.VALIDATORS)
                .and(
                        "the resource has no ETag in " + coding,
                        resource -> resource.in(coding).orElseThrow().headers().has("ETag"));
    }

    private static RuleBuilder ownTag() {
        return must("probe/compressed-tag-differs", "Responses in different codings do not share a strong ETag")
                .source(rfc9110("8.8.3.3"));
    }

    private static Check ownBytes() {
        return Check.that(
                "another strong tag than the first response's, or a weak one",
                seen -> !shareStrongTag(seen)
                        || seen.response()
                                .headers()
                                .all(ENCODING)
                                .equals(seen.earlier().orElseThrow().headers().all(ENCODING)),
                seen -> HeaderRules.shown(seen, "ETag") + " for both");
    }

    static boolean shareStrongTag(CaseAnswer seen) {
        return tag(seen.response()).startsWith("\"")
                && tag(seen.response()).equals(tag(seen.earlier().orElseThrow()));
    }

    private static String tag(Response answer) {
        return answer.headers().value("ETag").orElse("");
    }

    /** Of bodies that are too long to be read whole, nothing is said. */
    private static boolean isSameContent(CaseAnswer seen) {
        Response plain = seen.earlier().orElseThrow();
        return plain.isCut()
                || seen.response().isCut()
                || decoded(seen.response())
                        .filter(bytes -> Arrays.equals(bytes, decoded(plain).orElse(bytes)))
                        .isPresent();
    }

    /** No more than a body may have, and a byte, so that a bomb stays small. */
    private static Optional<byte[]> decoded(Response answer) {
        InputStream raw = new ByteArrayInputStream(answer.bytes());
        try (InputStream in =
                switch (answer.headers().value(ENCODING).orElse("identity").toLowerCase(Locale.ROOT)) {
                    case "gzip" -> new GZIPInputStream(raw);
                    case "br" -> new BrotliInputStream(raw);
                    case "zstd" -> new ZstdInputStream(raw);
                    case "identity" -> raw;
                    default -> throw new IOException("another coding");
                }) {
            return Optional.of(in.readNBytes(Client.MAX_BODY + 1));
        } catch (IOException | RuntimeException e) {
            // The decoders throw what they like at bytes that are not theirs.
            return Optional.empty();
        }
    }
}
