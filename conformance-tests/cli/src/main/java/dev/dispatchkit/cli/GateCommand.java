package dev.dispatchkit.cli;

import dev.dispatchkit.suite.run.Settings;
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
            "  dispatchkit gate https://staging.example/shop --token \"$TOKEN\" --lock dispatchkit.lock",
            "  dispatchkit gate localhost:3000 --start 'npm start' --requests api.http --lock dispatchkit.lock"
        })
final class GateCommand extends Subcommand {
    @Mixin
    RoutesOptions target = new RoutesOptions();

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
        return terminal.show(
                target.run(
                        settings, target.plan("gate", Optional.empty(), List.of()), terminal, out()::println, forApp()),
                options.verbose);
    }
}
