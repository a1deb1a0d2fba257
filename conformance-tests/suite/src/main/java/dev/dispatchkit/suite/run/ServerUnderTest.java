package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.app.launch.App;
import dev.dispatchkit.suite.app.launch.ServerProcess;
import dev.dispatchkit.suite.core.http.BaseUrl;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The server that a run asks.
 *
 * @param server present if the run has started it, and so may stop it
 * @param token for the fixture alone; may be empty
 * @param launched whether it is an {@link App}, whose certificate is of no concern
 * @param requireAlive throws if a server that the run has started has died
 * @param ending how an {@link App} has come to grief, if it has
 */
record ServerUnderTest(
        BaseUrl base,
        Optional<ServerProcess> server,
        String token,
        boolean launched,
        Runnable requireAlive,
        Supplier<String> lastOutput,
        Supplier<Optional<String>> ending) {
    static ServerUnderTest at(BaseUrl base, String token) {
        return new ServerUnderTest(base, Optional.empty(), token, false, () -> {}, () -> "", Optional::empty);
    }

    static ServerUnderTest of(BaseUrl base, ServerProcess server) {
        return new ServerUnderTest(
                base, Optional.of(server), "", false, server::requireAlive, server::lastOutput, Optional::empty);
    }

    static ServerUnderTest of(BaseUrl base, App app) {
        return new ServerUnderTest(
                base,
                Optional.of(app.process()),
                app.token(),
                true,
                app::requireAlive,
                () -> app.process().isAlive() ? app.lastOutput() : "",
                app::ending);
    }

    ServerUnderTest at(BaseUrl other) {
        return new ServerUnderTest(other, server, token, launched, requireAlive, lastOutput, ending);
    }

    /** A fixture that the run has launched wants the token only for the routes. */
    ServerUnderTest forCheck() {
        return launched ? new ServerUnderTest(base, server, "", true, requireAlive, lastOutput, ending) : this;
    }
}
