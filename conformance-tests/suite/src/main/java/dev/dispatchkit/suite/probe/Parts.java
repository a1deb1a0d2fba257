package dev.dispatchkit.suite.probe;

import static dev.dispatchkit.suite.check.rule.Answers.status;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.rule.CaseAnswer;
import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Checks the answer to a Range against the whole answer, which came before it. */
final class Parts {

    static final Check WHOLE = Check.all(
            status(200),
            Check.that(
                    "the whole body",
                    seen -> seen.response().hasSameBodyAs(whole(seen)),
                    seen -> "a body of " + Text.count(seen.response().length(), "byte")));

    static final Check RIGHT_OR_WHOLE =
            Check.all(status(206, 200), flawless("the bytes that were asked for, or all", Parts::flaw));

    /** A server may send the part of the plain bytes instead, or compress the whole anew. */
    static final Check RIGHT_IF_ENCODED = Check.all(
            status(206, 200),
            flawless(
                    "that part of the compressed bytes",
                    seen -> seen.response().status() == 206
                                    && seen.response().headers().has("Content-Encoding")
                            ? flaw(seen)
                            : ""));

    static final Check NAMES_LENGTH = Check.that(
            "Content-Range: bytes */LENGTH",
            seen -> seen.response()
                    .headers()
                    .value("Content-Range")
                    .orElse("")
                    .matches("(?i)bytes \\*/" + (length(whole(seen)) < 0 ? "\\d+" : length(whole(seen)))),
            seen -> HeaderRules.shown(seen, "Content-Range"));

    private static final Pattern CONTENT_RANGE = Pattern.compile("(?i)bytes (\\d{1,18})-(\\d{1,18})/(\\d{1,18}|\\*)");
    private static final Pattern BOUNDARY = Pattern.compile("(?i);\\s*boundary=\"?([^\";]+)");
    private static final Pattern PART_RANGE = Pattern.compile("(?im)^Content-Range:[ \\t]*(.*?)[ \\t]*$");

    private record Span(long first, long last) {}

    /** Its content has a character for each byte. */
    private record Part(String range, String content) {}

    private Parts() {}

    private static Check flawless(String expected, Function<CaseAnswer, String> flaw) {
        return Check.that(expected, seen -> flaw.apply(seen).isEmpty(), flaw);
    }

    private static Response whole(CaseAnswer seen) {
        return seen.earlier().orElseThrow();
    }

    /** Negative if the body was too long to be read, and had no stated length. */
    private static long length(Response whole) {
        return whole.isCut()
                ? whole.headers()
                        .value("Content-Length")
                        .filter(text -> text.matches("\\d{1,18}"))
                        .map(Long::parseLong)
                        .orElse(-1L)
                : whole.length();
    }

    /** Empty if there is none. */
    private static String flaw(CaseAnswer seen) {
        Response answer = seen.response();
        if (answer.status() != 206) {
            return answer.status() != 200 || answer.hasSameBodyAs(whole(seen))
                    ? ""
                    : "a 200 with " + Text.count(answer.length(), "byte") + " that are not the whole";
        }
        List<Part> parts = parts(answer);
        long length = length(whole(seen));
        List<Span> sent = new ArrayList<>();
        for (Part part : parts) {
            Matcher range = CONTENT_RANGE.matcher(part.range());
            if (!range.matches() || (length >= 0 && !range.group(3).matches("\\*|" + length))) {
                return (part.range().isEmpty() ? "no Content-Range" : "Content-Range: " + part.range())
                        + (length < 0 ? "" : ", for " + Text.count(length, "byte"));
            }
            Span span = new Span(Long.parseLong(range.group(1)), Long.parseLong(range.group(2)));
            if (!isSliceOf(whole(seen), span, part.content().getBytes(ISO_8859_1), answer.isCut())) {
                return "other bytes than those of Content-Range: " + part.range();
            }
            sent.add(span);
        }
        return length < 0 || fit(sent, asked(seen.request(), length))
                ? ""
                : parts.isEmpty()
                        ? "no part"
                        : "Content-Range: " + parts.stream().map(Part::range).collect(joining(" and "));
    }

    /** A server may end a part early, and the client then asks for the rest. */
    private static boolean fit(List<Span> sent, List<Span> asked) {
        return !sent.isEmpty()
                && sent.stream()
                        .allMatch(span -> asked.stream().anyMatch(one -> one.first() == span.first())
                                && span.last() <= asked.get(asked.size() - 1).last());
    }

    /** As far as both were read. */
    private static boolean isSliceOf(Response whole, Span span, byte[] bytes, boolean cut) {
        if (span.last() < span.first()
                || (!cut && bytes.length != span.last() - span.first() + 1)
                || (!whole.isCut() && span.last() >= whole.length())) {
            return false;
        }
        int start = (int) Math.min(span.first(), whole.length());
        int shared = Math.min(bytes.length, whole.length() - start);
        return Arrays.equals(whole.bytes(), start, start + shared, bytes, 0, shared);
    }

    private static List<Span> asked(Request request, long length) {
        return Stream.of(request.headers()
                        .value("Range")
                        .orElseThrow()
                        .substring("bytes=".length())
                        .split(","))
                .map(range -> range.split("-", -1))
                .map(ends -> ends[0].isEmpty()
                        ? new Span(Math.max(0, length - Long.parseLong(ends[1])), length - 1)
                        : new Span(Long.parseLong(ends[0]), ends[1].isEmpty() ? length - 1 : Long.parseLong(ends[1])))
                .toList();
    }

    private static List<Part> parts(Response answer) {
        Matcher boundary =
                BOUNDARY.matcher(answer.headers().value("Content-Type").orElse(""));
        if (!answer.mediaType().equals("multipart/byteranges") || !boundary.find()) {
            return List.of(new Part(
                    answer.headers().value("Content-Range").orElse(""), new String(answer.bytes(), ISO_8859_1)));
        }
        String[] pieces = ("\r\n" + new String(answer.bytes(), ISO_8859_1))
                .split("\r\n--" + Pattern.quote(boundary.group(1)), -1);
        return Stream.of(pieces)
                .skip(1)
                .takeWhile(piece -> !piece.startsWith("--"))
                .map(piece -> (piece.contains("\r\n\r\n") ? piece : piece + "\r\n\r\n").split("\r\n\r\n", 2))
                .map(halves -> new Part(
                        PART_RANGE
                                .matcher(halves[0])
                                .results()
                                .map(line -> line.group(1))
                                .findFirst()
                                .orElse(""),
                        halves[1]))
                .toList();
    }
}
