package dev.dispatchkit.cli;

import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.run.FixtureCheck;
import dev.dispatchkit.suite.run.Gate;
import dev.dispatchkit.suite.run.Plan;
import dev.dispatchkit.suite.run.Settings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Runs the suite against a server that has the fixture.",
        footer = {
            "  dispatchkit check --app target/shop.jar -- --spring.profiles.active=test",
            "  dispatchkit check --embedded --strict",
            "  dispatchkit check localhost:8080/shop --only 'conditional/*' --verbose",
            "  dispatchkit check localhost:8080 --start 'java -jar app.jar' --baseline baseline.txt"
        })
final class CheckCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "URL",
            description = "The server's base URL, with any context path or servlet path.")
    @Nullable
    String url;

    @Mixin
    AppOptions app = new AppOptions();

    @Option(names = "--embedded", description = "Check the bundled reference server.")
    boolean embedded;

    @Option(
            names = "--start",
            paramLabel = "COMMAND",
            description = "Start the server with this shell command, and stop it afterwards.")
    @Nullable
    String start;

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            description =
                    "Judge by http, jakarta-rest, spring-5, spring-6 or spring-7, in place of the announced profile.")
    @Nullable
    String profile;

    @Option(names = "--core", description = "Ask only what the one-page core of the contract serves.")
    boolean core;

    @Mixin
    RunOptions options = new RunOptions();

    @Override
    public Integer call() throws InterruptedException {
        if (app.file != null && (url != null || embedded || start != null)) {
            throw new NoVerdictException(
                    "--app starts the server and finds its URL. Give no URL, --embedded or --start beside it.");
        }
        if (app.file == null && embedded == (url != null)) {
            throw new NoVerdictException(
                    "Give the server's URL, --app and the built file, or --embedded for the bundled one"
                            + (embedded ? ", and not both." : "."));
        }
        if (embedded && start != null) {
            throw new NoVerdictException("--start needs the URL of the server that it starts, in place of --embedded.");
        }
        Settings settings = options.settings();
        Optional.ofNullable(profile).ifPresent(settings::profile);
        settings.core(core);
        Terminal terminal = new Terminal(out());
        return terminal.show(
                app.file == null
                        ? run(new FixtureCheck(settings, terminal.progress()))
                        : new Gate(settings, Plan.CHECK, terminal.progress(), out()::println).on(app.file, forApp()),
                options.verbose);
    }

    private Run run(FixtureCheck check) throws InterruptedException {
        if (url != null) {
            return start == null ? check.against(url) : check.starting(start, url);
        }
        try (Application server = ServeCommand.start(0)) {
            return check.againstEmbedded("http://127.0.0.1:" + server.port());
        }
    }
}
