package dev.dispatchkit.suite.app.snapshot;

import java.util.List;

/**
 * What the {@code Access-Control-*} headers of an answer allow.
 *
 * @param origin {@link #ANY_ORIGIN}, {@link #REQUESTING_ORIGIN}, or any other value as the server sent it
 */
public record CorsGrant(
        String origin, List<String> methods, List<String> headers, List<String> exposed, boolean credentials) {
    public static final String ANY_ORIGIN = "*";

    /** The server sent back the origin that the request named. */
    public static final String REQUESTING_ORIGIN = "requesting";

    public CorsGrant {
        methods = List.copyOf(methods);
        headers = List.copyOf(headers);
        exposed = List.copyOf(exposed);
    }
}
