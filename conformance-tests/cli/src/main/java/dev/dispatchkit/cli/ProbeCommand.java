package dev.dispatchkit.cli;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.probe.discovery.ProbeScope;
import dev.dispatchkit.suite.probe.discovery.Targets;
import dev.dispatchkit.suite.run.ProbeRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "probe",
        description =
                "Checks what HTTP alone promises, on any application. It sends safe methods only, and follows no redirect.",
        footer = {
            "  dispatchkit probe localhost:8080/ localhost:8080/app.js",
            "  dispatchkit probe https://staging.example --paths paths.txt",
            "  dispatchkit probe --openapi http://localhost:8080/v3/api-docs --param id=7 --exclude '/admin/*' --rate 20"
        })
final class ProbeCommand extends Subcommand {
    @Parameters(
            paramLabel = "URL",
            description = "Resources on one origin; with --paths or --openapi, the one base URL.")
    List<String> urls = new ArrayList<>();

    @Option(
            names = "--paths",
            paramLabel = "FILE",
            description = "Probe the paths or URLs in this file, one on each line, and perhaps its status after it.")
    @Nullable
    Path paths;

    @Option(
            names = "--openapi",
            paramLabel = "FILE|URL",
            description = "Probe the GET operations of this OpenAPI 3 or Swagger 2 document, in JSON or YAML.")
    @Nullable
    String openapi;

    @Mixin
    ScopeOptions scope = new ScopeOptions();

    @Mixin
    RunOptions options = new RunOptions();

    @Override
    public Integer call() throws InterruptedException {
        Terminal terminal = new Terminal(out());
        ProbeRun probe = new ProbeRun(options.settings(), terminal.progress());
        ProbeScope wanted = scope.scope(openapi != null);
        return terminal.show(probe.against(targets(probe, wanted).within(wanted)), options.verbose);
    }

    private Targets targets(ProbeRun probe, ProbeScope wanted) throws InterruptedException {
        if (urls.size() > 1 && (paths != null || openapi != null)) {
            throw new NoVerdictException("With --paths or --openapi, give one URL: the application's base.");
        }
        if (urls.isEmpty() && (paths != null || openapi == null)) {
            throw new NoVerdictException(
                    paths == null
                            ? "Give the URL of a resource to probe."
                            : "Give the application's base URL beside --paths.");
        }
        if (openapi == null) {
            return paths == null ? Targets.of(urls) : Targets.listed(urls.get(0), paths, false);
        }
        Targets described = probe.described(urls.stream().findFirst(), openapi, wanted);
        return paths == null ? described : described.and(Targets.listed(urls.get(0), paths, false));
    }
}
