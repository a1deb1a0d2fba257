package dev.dispatchkit.cli;

import dev.dispatchkit.suite.app.collect.Sample;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.Text;
import dev.dispatchkit.suite.core.report.TerminalReport;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.run.Plan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "routes",
        description = "Lists an application's own routes, finds mistakes in them, and writes or checks their lock.",
        footer = {
            "  dispatchkit routes --app target/shop.jar",
            "  dispatchkit routes --app target/shop.jar --write-lock dispatchkit.lock -- --spring.profiles.active=test",
            "  dispatchkit routes --app target/shop.jar --ask 'GET /orders/7 with Accept: text/csv'"
        })
final class RoutesCommand extends Subcommand {
    @Mixin
    RoutesOptions target = new RoutesOptions();

    @Option(
            names = "--write-lock",
            paramLabel = "FILE",
            description = "Write the lock, in place of the one that is there.")
    @Nullable
    Path writeLock;

    @Option(
            names = "--ask",
            paramLabel = "'GET /path'",
            description =
                    "Show the whole way of this request, and why each other mapping lost. Its handler does not run.")
    List<String> asks = new ArrayList<>();

    @Mixin
    RunOptions options = new RunOptions();

    @Override
    public Integer call() throws InterruptedException {
        if (target.lock != null && writeLock != null) {
            throw new NoVerdictException("Give --lock or --write-lock, not both.");
        }
        Terminal terminal = new Terminal(out());
        Plan plan = target.plan(
                "routes",
                Optional.ofNullable(writeLock),
                asks.stream().map(Sample::parse).toList());
        Run run = target.run(options.settings(), plan, terminal, out()::println, forApp());
        if (writeLock != null) {
            out().println(Text.visible("Wrote "
                    + (plan.fromOutside()
                            ? Text.count(
                                    run.routes().rows().stream()
                                            .filter(row -> row.entry().title().isRequest())
                                            .count(),
                                    "request")
                            : Text.count(run.routes().routeCount(), "route"))
                    + " to " + writeLock));
        } else if (target.lock == null && asks.isEmpty()) {
            out().print(TerminalReport.routes(run));
        }
        return terminal.show(run, options.verbose);
    }
}
