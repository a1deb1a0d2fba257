package dev.dispatchkit.suite.http;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A request, to be sent letter for letter.
 *
 * @param target the path and query below the base URL, already encoded
 * @param body sent as UTF-8
 */
public record Request(String method, String target, Headers headers, String body) {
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

    public Request untypedBody(String content) {
        return new Request(method, target, headers, content);
    }

    /** The request with each {@link #received} value filled in. */
    public Request following(Response earlier) {
        Headers filled = headers.mapValues(line -> ECHO.matcher(line.value())
                .replaceAll(echo -> Matcher.quoteReplacement(
                        earlier.headers().value(echo.group(1)).orElse(""))));
        return new Request(method, target, filled, body);
    }
}
