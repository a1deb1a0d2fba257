package dev.dispatchkit.suite.core.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A request, to be sent letter for letter.
 *
 * @param target the path and query below the base URL, already encoded
 * @param body sent as UTF-8
 */
public record Request(String method, String target, Headers headers, String body) {
    private static final String BROKEN_SIZE = "ZZ\r\n";
    private static final int MISSING_BYTES = 100;
    private static final Pattern ECHO = Pattern.compile("<([A-Za-z-]+) as received>");

    public static Request request(String method, String target) {
        return new Request(method, target, Headers.NONE, "");
    }

    public static Request get(String target) {
        return request("GET", target);
    }

    public static Request head(String target) {
        return request("HEAD", target);
    }

    public static Request post(String target) {
        return request("POST", target);
    }

    public static Request put(String target) {
        return request("PUT", target);
    }

    public static Request options(String target) {
        return request("OPTIONS", target);
    }

    /** Stands for the value of a header in the answer to the case's set-up request. */
    public static String received(String header) {
        return "<" + header + " as received>";
    }

    /** Adds a line; one of the same name stays. */
    public Request header(String name, String value) {
        return new Request(method, target, headers.with(name, value), body);
    }

    public Request accept(String types) {
        return header("Accept", types);
    }

    public Request body(String type, String content) {
        return header("Content-Type", type).untypedBody(content);
    }

    public Request form(String fields) {
        return body("application/x-www-form-urlencoded", fields);
    }

    /** With the cookies that the answer to the set-up request has set. */
    public Request withCookies() {
        return header("Cookie", received("Set-Cookie"));
    }

    public Request at(String otherTarget) {
        return new Request(method, otherTarget, headers, body);
    }

    public Request with(Headers otherHeaders) {
        return new Request(method, target, otherHeaders, body);
    }

    public String path() {
        int query = target.indexOf('?');
        return query < 0 ? target : target.substring(0, query);
    }

    public Request untypedBody(String content) {
        return new Request(method, target, headers, content);
    }

    /** Its body is announced as longer than it is. The client then closes its side of the connection. */
    public Request cutShort() {
        return header("Content-Length", String.valueOf(body.getBytes(UTF_8).length + MISSING_BYTES));
    }

    /** Its body comes in a chunk whose size is no number. */
    public Request inBrokenChunk() {
        return header("Transfer-Encoding", "chunked").untypedBody(BROKEN_SIZE + body + "\r\n0\r\n\r\n");
    }

    /** Whether it is one of those two, whose body is sent as it stands, whatever the headers say. */
    public boolean isMisframed() {
        return headers.has("Transfer-Encoding")
                ? body.startsWith(BROKEN_SIZE)
                : !body.isEmpty()
                        && headers.value("Content-Length")
                                .equals(Optional.of(String.valueOf(body.getBytes(UTF_8).length + MISSING_BYTES)));
    }

    /** The request with each {@link #received} value filled in. */
    public Request following(Response earlier) {
        Headers filled = headers.mapValues(line -> ECHO.matcher(line.value())
                .replaceAll(echo -> Matcher.quoteReplacement(quoted(earlier.headers(), echo.group(1)))));
        return new Request(method, target, filled, body);
    }

    private static String quoted(Headers answer, String name) {
        return name.equals("Set-Cookie")
                ? answer.all(name).stream()
                        .map(cookie -> cookie.split(";", 2)[0])
                        .collect(joining("; "))
                : answer.value(name).orElse("");
    }
}
