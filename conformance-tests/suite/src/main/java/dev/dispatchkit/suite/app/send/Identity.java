package dev.dispatchkit.suite.app.send;

import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import java.util.List;
import java.util.stream.Stream;

/**
 * A caller, with all that a request needs in order to come from that caller.
 *
 * @param headers the caller's credentials
 * @param authorities the authorities of a test user
 * @param bypassed the filters and interceptors that the caller's dry runs pass by
 */
public record Identity(Caller caller, Headers headers, List<String> authorities, List<String> bypassed) {
    public static final Identity ANONYMOUS = new Identity(Caller.ANONYMOUS, Headers.NONE, List.of(), List.of());

    public static Identity testUser(Caller caller, List<String> authorities) {
        return new Identity(caller, Headers.NONE, authorities, List.of());
    }

    /** The same caller, for whom one more filter or interceptor is bypassed. */
    public Identity bypassing(String step) {
        return new Identity(
                caller,
                headers,
                authorities,
                Stream.concat(bypassed.stream(), Stream.of(step)).toList());
    }

    /** Whether a real client could send what this caller sends. */
    public boolean isReal() {
        return !caller.isTestUser() && bypassed.isEmpty();
    }

    /** The request with this caller's credentials, which replace any header of the same name. */
    public Request sending(Request request) {
        Stream<Headers.Line> others = request.headers().lines().stream().filter(line -> !headers.has(line.name()));
        return request.with(
                new Headers(Stream.concat(others, headers.lines().stream()).toList()));
    }

    /** The caller's label, and never the credentials. */
    @Override
    public String toString() {
        return caller.label();
    }
}
