package dev.dispatchkit.cli;

import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.Options;
import dev.dispatchkit.suite.run.ProbeRun;
import dev.dispatchkit.suite.run.Progress;
import picocli.CommandLine.Command;

@Command(
        name = "probe",
        description =
                "Checks that URLs follow HTTP's rules for caching, ranges and errors. It works on any server, sends only GET, HEAD, OPTIONS and TRACE, and follows no redirect.",
        footer = {
            "  dispatchkit probe localhost:8080/ localhost:8080/app.js",
            "  dispatchkit probe https://staging.example --paths paths.txt",
            "  dispatchkit probe --openapi http://localhost:8080/v3/api-docs --param id=7 --exclude '/admin/*' --rate 20"
        })
final class ProbeCommand extends VerdictCommand {
    ProbeCommand() {
        super(CommandName.PROBE);
    }

    @Override
    Run run(Options options, Progress progress) throws InterruptedException {
        return ProbeRun.prepare(options, progress).run();
    }
}
