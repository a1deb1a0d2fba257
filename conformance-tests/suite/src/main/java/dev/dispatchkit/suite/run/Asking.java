package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.app.send.Callers;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * How the routes are asked for their answers.
 *
 * @param roles further authorities for made-up users
 * @param rules the team's own
 */
record Asking(
        Callers callers,
        List<String> roles,
        boolean dryRuns,
        boolean fetch,
        Optional<Path> requests,
        Optional<Path> rules) {
    /** What a lock lists for its dry runs, beside the options. */
    static final String DRY_RUNS = "dry runs";

    /** The same for a server that has no fixture. */
    static final String OUTSIDE = "no fixture";

    // A lock stores these four words, so they stay as they are even if a flag is renamed.
    static final String PATHS = "--paths";
    static final String OPENAPI = "--openapi";
    static final String FETCH = "--fetch";
    static final String REQUESTS = "--requests";

    Asking {
        if (roles.stream().anyMatch(role -> !role.matches("[^\\s,\\p{Cntrl}]{1,100}"))) {
            throw new NoVerdictException(
                    "--role takes the name of one role or authority, such as ADMIN. Repeat it for more.");
        }
        if (!roles.isEmpty() && !dryRuns) {
            throw new NoVerdictException(
                    "--role names a made-up user, who sends only dry runs. Leave out --no-dry-run.");
        }
    }

    static Asking of(Options options) {
        return new Asking(
                new Callers(options.all(Option.AS), options.all(Option.LOGIN)),
                options.all(Option.ROLE),
                !options.has(Option.NO_DRY_RUN),
                options.has(Option.FETCH),
                options.path(Option.REQUESTS),
                options.path(Option.RULES));
    }
}
