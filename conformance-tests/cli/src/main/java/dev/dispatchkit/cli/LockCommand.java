package dev.dispatchkit.cli;

import dev.dispatchkit.suite.core.report.Shell;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.text.Text;
import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.ConfigFile;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import dev.dispatchkit.suite.options.RepeatCommand;
import dev.dispatchkit.suite.run.Gate;
import dev.dispatchkit.suite.run.Progress;
import picocli.CommandLine.Command;

@Command(
        name = "lock",
        description =
                "Runs the gate, and writes what it finds to dispatchkit.lock: the routes, and the defects that the"
                        + " application already has. The gate then fails only for what is new.",
        footer = {
            "  dispatchkit lock --app target/shop.jar",
            "  dispatchkit lock --app target/shop.jar --fetch -- --spring.profiles.active=test"
        })
final class LockCommand extends VerdictCommand {
    LockCommand() {
        super(CommandName.LOCK);
    }

    @Override
    Run run(Options options, Progress progress) throws InterruptedException {
        Run run = Gate.prepare(options, progress, out()::println).run();
        progress.clear();
        out().println(Text.visible(wrote(run, options, options.text(Option.LOCK).orElse(ConfigFile.DEFAULT_LOCK))
                + ". Commit it, and gate each build with:  "
                + Shell.viaMaven("gate").orElse(Shell.line(RepeatCommand.ofGate(options)))));
        return run;
    }

    static String wrote(Run run, Options options, String file) {
        String count = options.isFromOutside()
                ? Text.count(run.routes().requestCount(), "request")
                : Text.count(run.routes().routeCount(), "route");
        return "Wrote " + count + " to " + file;
    }
}
