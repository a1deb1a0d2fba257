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
 * @param workarounds what the caller's dry runs do to get past obstacles
 */
public record Identity(Caller caller, Headers headers, List<String> authorities, Workarounds workarounds) {
    public static final Identity ANONYMOUS = withCredentials(Caller.ANONYMOUS, Headers.NONE);

    public static Identity withCredentials(Caller caller, Headers headers) {
        return new Identity(caller, headers, List.of(), Workarounds.NONE);
    }

    public static Identity testUser(Caller caller, List<String> authorities) {
        return new Identity(caller, Headers.NONE, authorities, Workarounds.NONE);
    }

    public Identity using(Workarounds others) {
        return new Identity(caller, headers, authorities, others);
    }

    public boolean hasCredentials() {
        return caller.kind() == Caller.Kind.NAMED;
    }

    /** Whether a real client could send what this caller sends. */
    public boolean isReal() {
        return !caller.isTestUser() && workarounds.bypassed().isEmpty();
    }

    /** The request with this caller's credentials, which replace any header of the same name. */
    public Request sending(Request request) {
        Stream<Headers.Line> general = workarounds.headers().lines().stream()
                .filter(line -> !request.headers().has(line.name()));
        Stream<Headers.Line> others =
                Stream.concat(request.headers().lines().stream(), general).filter(line -> !headers.has(line.name()));
        return request.with(
                new Headers(Stream.concat(others, headers.lines().stream()).toList()));
    }

    /** The caller's label, and never the credentials. */
    @Override
    public String toString() {
        return caller.label();
    }
}
