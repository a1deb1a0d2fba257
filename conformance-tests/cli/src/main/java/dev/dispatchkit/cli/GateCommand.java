package dev.dispatchkit.cli;

import dev.dispatchkit.suite.gate.Gate;
import dev.dispatchkit.suite.gate.Plan;
import dev.dispatchkit.suite.gate.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "gate",
        description =
                "Judges a release: its own routes, what it does to any request on the way and, if given paths, the probe.",
        footer = {
            "  dispatchkit gate --app target/shop.jar --lock dispatchkit.lock --report-dir reports",
            "  dispatchkit gate --app target/shop.war --paths paths.txt -- --spring.profiles.active=test",
            "  dispatchkit gate https://staging.example/shop --token \"$TOKEN\" --lock dispatchkit.lock"
        })
final class GateCommand extends Subcommand {
    @Mixin
    RoutesOptions target = new RoutesOptions();

    @Option(
            names = "--paths",
            paramLabel = "FILE",
            description = "Probe the paths in this file, one on each line, and perhaps its status after it.")
    @Nullable
    Path paths;

    @Option(
            names = "--openapi",
            paramLabel = "FILE|URL",
            description =
                    "Probe the GET operations of this OpenAPI document. A path such as /v3/api-docs is asked of the application.")
    @Nullable
    String openapi;

    @Option(
            names = "--profile",
            paramLabel = "NAME",
            description = "Judge by this profile, in place of the announced one.")
    @Nullable
    String profile;

    @Option(
            names = "--full",
            description = "Ask every rule, also those that only the framework and the container decide.")
    boolean full;

    @Option(
            names = "--all-combinations",
            description = "As --full, with the generated tables whole, and not only pair by pair.")
    boolean allCombinations;

    @Mixin
    RunOptions options = new RunOptions();

    @Override
    public Integer call() throws InterruptedException {
        Terminal terminal = new Terminal(out());
        Settings settings = options.settings();
        Optional.ofNullable(profile).ifPresent(settings::profile);
        settings.full(full);
        settings.allCombinations(allCombinations);
        Plan plan = new Plan(
                "gate",
                Optional.ofNullable(target.lock),
                Optional.empty(),
                List.of(),
                Optional.ofNullable(paths),
                Optional.ofNullable(openapi),
                target.scope(paths != null, openapi != null),
                target.answers.asking());
        return terminal.show(
                target.run(new Gate(settings, plan, terminal.progress(), out()::println), forApp()), options.verbose);
    }
}
