package dev.dispatchkit.suite.core.http;

import org.jspecify.annotations.Nullable;

/**
 * A request as it went on the wire, and its answer.
 *
 * @param response null if none came
 */
public record Exchange(
        String method,
        String url,
        Headers headers,
        String body,
        @Nullable Response response) {
    public Exchange answered(Response answer) {
        return new Exchange(method, url, headers, body, answer);
    }

    public boolean isMisframed() {
        return new Request(method, url, headers, body).isMisframed();
    }
}
