package dev.dispatchkit.maven;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** What the goals on an application's routes share. The lock must be written and checked with the same of these. */
abstract class RoutesMojo extends VerdictMojo {
    /** Values for parameters and variables, each as {@code NAME=VALUE}. */
    @Parameter(property = "dispatchkit.params")
    List<String> params = new ArrayList<>();

    /** Globs for the paths that are neither probed nor fetched. */
    @Parameter(property = "dispatchkit.excludes")
    List<String> excludes = new ArrayList<>();

    /** A file of paths to probe and, on a server with no fixture, to lock. */
    @Parameter(property = "dispatchkit.paths")
    @Nullable
    File paths;

    /** The same for the GET operations of an OpenAPI document: a file, or a path of the application. */
    @Parameter(property = "dispatchkit.openapi")
    @Nullable
    String openapi;

    /** Callers, each as <code>NAME=Header: value</code>. */
    @Parameter(property = "dispatchkit.as")
    List<String> as = new ArrayList<>();

    /** Callers, each as <code>NAME=COMMAND</code>. The command prints their header lines. */
    @Parameter(property = "dispatchkit.login", alias = "logins")
    List<String> login = new ArrayList<>();

    /** Further roles for made-up users. */
    @Parameter(property = "dispatchkit.role", alias = "roles")
    List<String> role = new ArrayList<>();

    /** Really GETs each GET route. */
    @Parameter(property = "dispatchkit.fetch")
    boolean fetch;

    /** An <code>.http</code> file whose requests are really sent; <code>dispatchkit.http</code> beside the POM, if that is there. */
    @Parameter(property = "dispatchkit.requests")
    @Nullable
    File requests;

    /** What must hold of the routes; <code>dispatchkit.rules</code> beside the POM, if that is there. */
    @Parameter(property = "dispatchkit.rules")
    @Nullable
    File rules;

    /** Only reads the routes. */
    @Parameter(property = "dispatchkit.no-dry-run")
    boolean noDryRun;

    final Optional<File> rules() {
        return givenOrBeside(rules, "dispatchkit.rules");
    }

    private Optional<File> givenOrBeside(@Nullable File given, String name) {
        return Optional.ofNullable(given)
                .or(() -> Optional.of(new File(project().getBasedir(), name)).filter(File::exists));
    }

    /** The options that say how the routes are asked. One configuration serves both goals, so what is only for the probe is left out where there is none. */
    final List<String> asking(boolean gates) {
        boolean probes = (gates || isFromOutside()) && (paths != null || openapi != null);
        List<String> options = new ArrayList<>();
        Optional<File> sent = givenOrBeside(requests, "dispatchkit.http");
        (wasSplit("as") ? Commas.callers(as) : as).forEach(caller -> add(options, "--as", caller));
        (wasSplit("login") ? Commas.callers(login) : login).forEach(caller -> add(options, "--login", caller));
        role.forEach(name -> add(options, "--role", name));
        add(options, "--fetch", fetch ? true : null);
        add(options, "--requests", sent.orElse(null));
        add(options, "--rules", rules().orElse(null));
        add(options, "--no-dry-run", noDryRun ? true : null);
        if (probes || fetch || sent.isPresent()) {
            (wasSplit("params") ? Commas.pairs(params) : params).forEach(param -> add(options, "--param", param));
        }
        if (probes || fetch) {
            excludes.forEach(glob -> add(options, "--exclude", glob));
        }
        if (probes) {
            add(options, "--paths", paths);
            add(options, "--openapi", openapi);
        }
        return options;
    }

    private boolean isFromOutside() {
        return url != null
                && (start != null
                        || requireNonNullElse(token, requireNonNullElse(System.getenv("DISPATCHKIT_TOKEN"), ""))
                                .isBlank());
    }
}
