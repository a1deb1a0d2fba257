package dev.dispatchkit.cli;

import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import dev.dispatchkit.suite.run.FixtureCheck;
import dev.dispatchkit.suite.run.Gate;
import dev.dispatchkit.suite.run.Progress;
import picocli.CommandLine.Command;

@Command(
        name = "check",
        description =
                "Runs the conformance suite against a web framework. The server must have the fixture, a small set of test routes.",
        footer = {
            "  dispatchkit check --app target/shop.jar -- --spring.profiles.active=test",
            "  dispatchkit check --embedded --strict",
            "  dispatchkit check localhost:8080/shop --only 'conditional/*' --verbose",
            "  dispatchkit check localhost:8080 --start 'java -jar app.jar' --baseline baseline.txt"
        })
final class CheckCommand extends VerdictCommand {
    CheckCommand() {
        super(CommandName.CHECK);
    }

    @Override
    Run run(Options options, Progress progress) throws InterruptedException {
        requireOneServer(options);
        if (options.has(Option.APP)) {
            return Gate.prepare(options, progress, out()::println).run();
        }
        FixtureCheck check = FixtureCheck.prepare(options, progress);
        if (options.has(Option.URL)) {
            return check.run();
        }
        try (Application server = ServeCommand.start(0)) {
            return check.againstEmbedded("http://127.0.0.1:" + server.port());
        }
    }

    private static void requireOneServer(Options options) {
        boolean app = options.has(Option.APP);
        boolean url = options.has(Option.URL);
        boolean embedded = options.has(Option.EMBEDDED);
        boolean start = options.has(Option.START);
        if (app && (url || embedded || start)) {
            throw new NoVerdictException(
                    "--app starts the server and finds its URL. Give no URL, --embedded or --start beside it.");
        }
        if (!app && embedded == url) {
            throw new NoVerdictException(
                    "Give the server's URL, --app and the built file, or --embedded for the bundled one"
                            + (embedded ? ", and not both." : "."));
        }
        if (embedded && start) {
            throw new NoVerdictException("--start needs the URL of the server that it starts, in place of --embedded.");
        }
    }
}
