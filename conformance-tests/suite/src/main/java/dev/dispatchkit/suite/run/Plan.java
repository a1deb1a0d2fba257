package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.app.collect.Sample;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.report.Shell;
import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.ConfigFile;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import dev.dispatchkit.suite.options.RepeatCommand;
import dev.dispatchkit.suite.probe.discovery.ProbeScope;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What a {@link Gate} is to ask: the options about an application's routes, validated and parsed.
 *
 * @param asks the requests of {@code --ask}
 */
record Plan(Options options, List<Sample> asks, ProbeScope scope, RequestOptions requests) {

    /** Throws {@link NoVerdictException} if a value is wrong, or if the options do not go together. */
    static Plan of(Options options) {
        if (options.has(Option.LOCK) && options.has(Option.WRITE_LOCK)) {
            throw new NoVerdictException("Give --lock or --write-lock, not both.");
        }
        if (options.has(Option.AGAINST) && !options.has(Option.APP)) {
            throw new NoVerdictException("--against compares two built files. Give the later one with --app.");
        }
        if (options.has(Option.EXACT) && options.command() == CommandName.GATE && !options.has(Option.LOCK)) {
            throw new NoVerdictException("--exact needs something to compare with. Give --lock or --against.");
        }
        List<Sample> asks = options.all(Option.ASK).stream().map(Sample::parse).toList();
        requireOneServer(options);
        requireUseOfPaths(options);
        return new Plan(
                options,
                asks,
                ProbeScope.of(options.all(Option.PARAM), options.all(Option.EXCLUDE)),
                RequestOptions.of(options));
    }

    private static void requireOneServer(Options options) {
        boolean url = options.has(Option.URL);
        if (url == options.has(Option.APP)) {
            throw new NoVerdictException(
                    "Give --app and the built file, or the URL of a server" + (url ? ", and not both." : "."));
        }
        if (options.has(Option.START) && (!url || options.has(Option.TOKEN))) {
            throw new NoVerdictException(
                    "--start takes the URL of the server that it starts, and neither --app nor --token.");
        }
    }

    /** An option that would have no effect is refused, so that nobody relies on it. */
    private static void requireUseOfPaths(Options options) {
        boolean paths = options.has(Option.PATHS) || options.has(Option.OPENAPI);
        boolean fetch = options.has(Option.FETCH);
        if (options.command() == CommandName.ROUTES && !options.isFromOutside() && paths) {
            throw new NoVerdictException(
                    "The command routes takes --paths and --openapi only for a URL without a token. Use --fetch instead, or give the paths to the command gate, which probes them.");
        }
        if (options.has(Option.PARAM) && !options.has(Option.OPENAPI) && !fetch && !options.has(Option.REQUESTS)) {
            throw new NoVerdictException("--param needs --openapi, --fetch or --requests.");
        }
        if (options.has(Option.EXCLUDE) && !paths && !fetch) {
            throw new NoVerdictException("--exclude needs --paths or --openapi, or --fetch.");
        }
    }

    Optional<Path> lock() {
        return adopts() ? Optional.empty() : options.path(Option.LOCK);
    }

    Optional<Path> lockToWrite() {
        return adopts()
                ? Optional.of(options.path(Option.LOCK).orElse(Path.of(ConfigFile.DEFAULT_LOCK)))
                : options.path(Option.WRITE_LOCK);
    }

    /** Whether the run writes a lock that also has the application's defects. */
    boolean adopts() {
        return options.command() == CommandName.LOCK;
    }

    Optional<Path> paths() {
        return options.path(Option.PATHS);
    }

    Optional<String> openapi() {
        return options.text(Option.OPENAPI);
    }

    /** Whether the server has no fixture, so that its real answers are all that is known of it. */
    boolean fromOutside() {
        return options.isFromOutside();
    }

    /** Whether the run judges the rules of the catalog and the probe. */
    boolean checks() {
        return options.command() != CommandName.ROUTES;
    }

    /** From outside, what a framework has always got wrong is in the lock, and is no regression. */
    boolean judgesProbe() {
        return checks() && !(fromOutside() && (lock().isPresent() || adopts()));
    }

    /** Whether the run judges the application's own routes. */
    boolean judgesRoutes() {
        return options.command() != CommandName.CHECK;
    }

    /** Whether it has paths, which a gate probes and a run from outside locks. */
    boolean probes() {
        return options.has(Option.PATHS) || options.has(Option.OPENAPI);
    }

    /** The command that accepts the changes by writing the lock again. It is empty if the run compares with no lock. */
    String lockCommand() {
        if (options.has(Option.AGAINST)) {
            return "";
        }
        return lock().map(file -> Shell.viaMaven("lock").orElse(Shell.line(RepeatCommand.ofLock(options, file))))
                .orElse("");
    }
}
