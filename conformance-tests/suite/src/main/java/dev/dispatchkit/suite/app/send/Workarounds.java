package dev.dispatchkit.suite.app.send;

import dev.dispatchkit.suite.core.http.Headers;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a dry run does in order to get past the filters and interceptors that would stop it.
 *
 * @param https whether the request counts as having come over HTTPS
 * @param headers those of {@code --header} that the application is shown
 * @param bypassed the filters and interceptors that the inspector skips
 */
public record Workarounds(boolean https, Headers headers, List<String> bypassed) {
    public static final Workarounds NONE = new Workarounds(false, Headers.NONE, List.of());

    public Workarounds overHttps() {
        return new Workarounds(true, headers, bypassed);
    }

    public Workarounds sending(List<Headers.Line> more) {
        return new Workarounds(
                https,
                new Headers(
                        Stream.concat(headers.lines().stream(), more.stream()).toList()),
                bypassed);
    }

    public Workarounds bypassing(String step) {
        return new Workarounds(
                https,
                headers,
                Stream.concat(bypassed.stream(), Stream.of(step)).toList());
    }
}
