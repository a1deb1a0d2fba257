package dev.dispatchkit.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.suite.discovery.ProbeScope;
import dev.dispatchkit.suite.gate.Gate;
import dev.dispatchkit.suite.io.NoVerdictException;
import dev.dispatchkit.suite.result.Run;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that {@code routes} and {@code gate} share. */
final class RoutesOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "URL",
            description = "In place of --app: the base URL of a server that has the fixture and a token.")
    @Nullable
    String url;

    @Mixin
    AppOptions app = new AppOptions();

    @Option(
            names = "--token",
            paramLabel = "TOKEN",
            description = "With a URL: the server's token (default: $DISPATCHKIT_TOKEN). It appears in no output.")
    String token = requireNonNullElse(System.getenv("DISPATCHKIT_TOKEN"), "");

    @Option(names = "--lock", paramLabel = "FILE", description = "Make any difference from this lock red.")
    @Nullable
    Path lock;

    @Mixin
    AnswerOptions answers = new AnswerOptions();

    @Mixin
    ScopeOptions scope = new ScopeOptions();

    /** @param listed whether the command has {@code --paths} */
    ProbeScope scope(boolean listed, boolean described) {
        if (!scope.params.isEmpty() && !described && !answers.fetch && answers.requests == null) {
            throw new NoVerdictException("--param needs --openapi, --fetch or --requests.");
        }
        if (!scope.excludes.isEmpty() && !listed && !described && !answers.fetch) {
            throw new NoVerdictException("--exclude needs --paths or --openapi, or --fetch.");
        }
        return scope.scope(true);
    }

    Run run(Gate gate, List<String> arguments) throws InterruptedException {
        if ((url == null) == (app.file == null)) {
            throw new NoVerdictException("Give --app and the built file, or the URL of a server with the fixture"
                    + (url == null ? "." : ", and not both."));
        }
        return app.file != null ? gate.on(app.file, arguments) : gate.against(requireNonNull(url), token.strip());
    }
}
