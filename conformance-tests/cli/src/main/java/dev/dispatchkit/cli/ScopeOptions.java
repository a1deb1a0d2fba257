package dev.dispatchkit.cli;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.probe.discovery.ProbeScope;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that say which resources a probe takes, and with what values. */
final class ScopeOptions {

    @Option(
            names = "--param",
            paramLabel = "NAME=VALUE",
            description =
                    "Give this value to a parameter of the OpenAPI document, or to a variable of a route or of the requests. Repeat it for a list.")
    List<String> params = new ArrayList<>();

    @Option(
            names = "--exclude",
            paramLabel = "GLOB",
            description = "Leave out these paths, and all below them, such as '/admin/*' or /logout.")
    List<String> excludes = new ArrayList<>();

    ProbeScope scope(boolean described) {
        if (!described && !params.isEmpty()) {
            throw new NoVerdictException("--param needs --openapi.");
        }
        return ProbeScope.of(params, excludes);
    }
}
