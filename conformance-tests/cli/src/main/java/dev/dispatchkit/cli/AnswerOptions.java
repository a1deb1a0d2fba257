package dev.dispatchkit.cli;

import dev.dispatchkit.suite.app.send.Callers;
import dev.dispatchkit.suite.run.Asking;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how the routes are asked for their answers. */
final class AnswerOptions {
    @Option(
            names = "--as",
            paramLabel = "NAME=HEADER",
            description =
                    "A caller who sends this header. Repeat a name for more headers. The value appears in no output.")
    List<String> as = new ArrayList<>();

    @Option(
            names = "--login",
            paramLabel = "NAME=COMMAND",
            description =
                    "A caller whose header lines this shell command prints. It gets the application's URL in DISPATCHKIT_URL.")
    List<String> logins = new ArrayList<>();

    @Option(
            names = "--role",
            paramLabel = "NAME",
            description = "With Spring Security: make up a user with this role too.")
    List<String> roles = new ArrayList<>();

    @Option(
            names = "--fetch",
            description =
                    "Really GET each GET route, as the first caller who gets in, and revalidate it. Its handler runs.")
    boolean fetch;

    @Option(
            names = "--requests",
            paramLabel = "FILE",
            description = "Really send the requests of this .http file, in order. {{url}} is the application.")
    @Nullable
    Path requests;

    @Option(
            names = "--rules",
            paramLabel = "FILE",
            description = "What must hold of the routes, whatever the lock says.")
    @Nullable
    Path rules;

    @Option(
            names = "--no-dry-run",
            description = "Only read the routes, so that no filter, interceptor or advice runs for them.")
    boolean noDryRun;

    Asking asking() {
        return new Asking(
                new Callers(as, logins),
                roles,
                !noDryRun,
                fetch,
                Optional.ofNullable(requests),
                Optional.ofNullable(rules));
    }
}
