package dev.dispatchkit.cli;

import dev.dispatchkit.suite.core.report.TerminalReport;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.text.Text;
import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import dev.dispatchkit.suite.run.Gate;
import dev.dispatchkit.suite.run.Progress;
import picocli.CommandLine.Command;

@Command(
        name = "routes",
        description = "Lists your application's routes and who can call them, and finds mistakes in their mappings.",
        footer = {
            "  dispatchkit routes --app target/shop.jar",
            "  dispatchkit routes --app target/shop.jar --write-lock dispatchkit.lock -- --spring.profiles.active=test",
            "  dispatchkit routes --app target/shop.jar --ask 'GET /orders/7 with Accept: text/csv'"
        })
final class RoutesCommand extends VerdictCommand {
    RoutesCommand() {
        super(CommandName.ROUTES);
    }

    @Override
    Run run(Options options, Progress progress) throws InterruptedException {
        Run run = Gate.prepare(options, progress, out()::println).run();
        progress.clear();
        if (options.has(Option.WRITE_LOCK)) {
            out().println(Text.visible(LockCommand.wrote(
                    run, options, options.text(Option.WRITE_LOCK).orElseThrow())));
            out().println(
                            "This is not the whole gate. 'dispatchkit lock' runs all of it, and also records the defects that it finds.");
        } else if (!options.has(Option.LOCK) && !options.has(Option.ASK)) {
            out().print(TerminalReport.routes(run));
        }
        return run;
    }
}
