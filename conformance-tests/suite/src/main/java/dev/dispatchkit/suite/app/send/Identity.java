package dev.dispatchkit.suite.app.send;

import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import java.util.List;
import java.util.stream.Stream;

/**
 * A caller, with all that a request needs to come from it.
 *
 * @param headers its credentials
 * @param authorities those of a made-up user
 * @param skipped the filters and interceptors that step aside for its dry runs
 */
public record Identity(Caller caller, Headers headers, List<String> authorities, List<String> skipped) {
    public static final Identity ANONYMOUS = new Identity(Caller.ANONYMOUS, Headers.NONE, List.of(), List.of());

    public static Identity madeUp(Caller caller, List<String> authorities) {
        return new Identity(caller, Headers.NONE, authorities, List.of());
    }

    public Identity past(String part) {
        return new Identity(
                caller,
                headers,
                authorities,
                Stream.concat(skipped.stream(), Stream.of(part)).toList());
    }

    /** The request with its credentials, in the place of any header of their names. */
    public Request sending(Request request) {
        return request.with(new Headers(Stream.concat(
                        request.headers().lines().stream().filter(line -> !headers.has(line.name())),
                        headers.lines().stream())
                .toList()));
    }

    /** Never the credentials. */
    @Override
    public String toString() {
        return caller.toString();
    }
}
