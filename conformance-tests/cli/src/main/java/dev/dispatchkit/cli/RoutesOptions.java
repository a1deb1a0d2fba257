package dev.dispatchkit.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.suite.app.collect.Sample;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.probe.discovery.ProbeScope;
import dev.dispatchkit.suite.run.Gate;
import dev.dispatchkit.suite.run.Plan;
import dev.dispatchkit.suite.run.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that {@code routes} and {@code gate} share. */
final class RoutesOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "URL",
            description =
                    "In place of --app: the base URL of any server. With no token, its real answers are all that is known.")
    @Nullable
    String url;

    @Mixin
    AppOptions app = new AppOptions();

    @Option(
            names = "--token",
            paramLabel = "TOKEN",
            description = "With a URL: the server's token (default: $DISPATCHKIT_TOKEN). It appears in no output.")
    @Nullable
    String token;

    @Option(
            names = "--start",
            paramLabel = "COMMAND",
            description =
                    "With a URL: start the server with this shell command, and stop it afterwards. It needs no fixture.")
    @Nullable
    String start;

    @Option(
            names = "--paths",
            paramLabel = "FILE",
            description =
                    "Paths to GET, one on each line, and perhaps its status after it. A gate probes them. With no fixture, they are locked.")
    @Nullable
    Path paths;

    @Option(
            names = "--openapi",
            paramLabel = "FILE|URL",
            description =
                    "The same for the GET operations of this OpenAPI document. A path such as /v3/api-docs is asked of the application.")
    @Nullable
    String openapi;

    @Option(names = "--lock", paramLabel = "FILE", description = "Make any difference from this lock red.")
    @Nullable
    Path lock;

    @Mixin
    AnswerOptions answers = new AnswerOptions();

    @Mixin
    ScopeOptions scope = new ScopeOptions();

    private String token() {
        return requireNonNullElse(token, requireNonNullElse(System.getenv("DISPATCHKIT_TOKEN"), ""))
                .strip();
    }

    Plan plan(String command, Optional<Path> lockToWrite, List<Sample> asks) {
        if ((url == null) == (app.file == null)) {
            throw new NoVerdictException(
                    "Give --app and the built file, or the URL of a server" + (url == null ? "." : ", and not both."));
        }
        if (start != null && (url == null || token != null)) {
            throw new NoVerdictException(
                    "--start takes the URL of the server that it starts, and neither --app nor --token.");
        }
        boolean outside = url != null && (start != null || token().isEmpty());
        if (command.equals("routes") && !outside && (paths != null || openapi != null)) {
            throw new NoVerdictException(
                    "--paths and --openapi are locked only for a server with no fixture. Give --fetch, or give them to gate, which probes them.");
        }
        return new Plan(
                command,
                Optional.ofNullable(lock),
                lockToWrite,
                asks,
                Optional.ofNullable(paths),
                Optional.ofNullable(openapi),
                scope(),
                answers.asking(),
                outside);
    }

    private ProbeScope scope() {
        if (!scope.params.isEmpty() && openapi == null && !answers.fetch && answers.requests == null) {
            throw new NoVerdictException("--param needs --openapi, --fetch or --requests.");
        }
        if (!scope.excludes.isEmpty() && paths == null && openapi == null && !answers.fetch) {
            throw new NoVerdictException("--exclude needs --paths or --openapi, or --fetch.");
        }
        return scope.scope(true);
    }

    Run run(Settings settings, Plan plan, Terminal terminal, Consumer<String> out, List<String> arguments)
            throws InterruptedException {
        Gate gate = new Gate(settings, plan, terminal.progress(), out);
        if (url == null) {
            return gate.on(requireNonNull(app.file), arguments);
        }
        return plan.fromOutside() ? gate.fromOutside(url, Optional.ofNullable(start)) : gate.against(url, token());
    }
}
