package dev.dispatchkit.cli;

import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import dev.dispatchkit.suite.run.Gate;
import dev.dispatchkit.suite.run.Progress;
import dev.dispatchkit.suite.run.TwoBuilds;
import picocli.CommandLine.Command;

@Command(
        name = "gate",
        description =
                "Starts your application, and compares its routes with the lock or with an earlier build. Fails if a change would break a client or open access, or if a filter or an advice has a new defect.",
        footer = {
            "  dispatchkit gate --app target/shop.jar --against shop-1.4.jar",
            "  dispatchkit gate --app target/shop.jar --lock dispatchkit.lock --report-dir reports",
            "  dispatchkit gate --app target/shop.war --paths paths.txt -- --spring.profiles.active=test",
            "  dispatchkit gate https://staging.example/shop --token \"$TOKEN\" --lock dispatchkit.lock",
            "  dispatchkit gate localhost:3000 --start 'npm start' --requests api.http --lock dispatchkit.lock"
        })
final class GateCommand extends VerdictCommand {
    GateCommand() {
        super(CommandName.GATE);
    }

    @Override
    Run run(Options options, Progress progress) throws InterruptedException {
        return options.has(Option.AGAINST)
                ? TwoBuilds.compare(options, progress, out()::println)
                : Gate.prepare(options, progress, out()::println).run();
    }
}
