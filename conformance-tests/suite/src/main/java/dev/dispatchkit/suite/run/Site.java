package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.app.launch.App;
import dev.dispatchkit.suite.app.launch.ServerProcess;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.result.Secrets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * The server that a run asks.
 *
 * @param target what names it again on a command line
 * @param server present if the run has started it, and so may stop it
 * @param token for the fixture alone; may be empty
 * @param launched whether it is an {@link App}, whose certificate is of no concern
 * @param requireAlive throws if a server that the run has started has died
 * @param ending how an {@link App} has come to grief, if it has
 */
record Site(
        BaseUrl base,
        List<String> target,
        Optional<ServerProcess> server,
        String token,
        boolean launched,
        Runnable requireAlive,
        Supplier<String> lastOutput,
        Supplier<Optional<String>> ending) {
    private static final Pattern SECRET = Pattern.compile("(?is)([^=]*(password|secret|token|key|credential)[^=]*=).*");

    static Site at(BaseUrl base, List<String> target, String token) {
        return new Site(base, target, Optional.empty(), token, false, () -> {}, () -> "", Optional::empty);
    }

    static Site of(BaseUrl base, ServerProcess server, List<String> target) {
        return new Site(
                base,
                target,
                Optional.of(server),
                "",
                false,
                server::requireAlive,
                server::lastOutput,
                Optional::empty);
    }

    static Site of(BaseUrl base, App app, List<String> target) {
        return new Site(
                base,
                target,
                Optional.of(app.process()),
                app.token(),
                true,
                app::requireAlive,
                () -> app.process().isAlive() ? app.lastOutput() : "",
                app::ending);
    }

    Site at(BaseUrl other) {
        return new Site(other, target, server, token, launched, requireAlive, lastOutput, ending);
    }

    /** A fixture that the run has launched wants the token only for the routes. */
    Site forCheck() {
        return launched ? new Site(base, target, server, "", true, requireAlive, lastOutput, ending) : this;
    }

    /** The words for a URL. A command that may hold a credential loses all that follows it. */
    static List<String> naming(BaseUrl base, Optional<String> start) {
        return start.map(command -> List.of(
                        base.toString(), "--start", SECRET.matcher(command).replaceFirst("$1" + Secrets.MASK)))
                .orElse(List.of(base.toString()));
    }

    /** The words for {@code --app}. An argument that may be a credential loses its value. */
    static List<String> naming(Path file, List<String> arguments) {
        List<String> words = new ArrayList<>(List.of("--app", file.toString()));
        if (!arguments.isEmpty()) {
            words.add("--");
            arguments.forEach(argument -> words.add(SECRET.matcher(argument).replaceFirst("$1" + Secrets.MASK)));
        }
        return words;
    }
}
