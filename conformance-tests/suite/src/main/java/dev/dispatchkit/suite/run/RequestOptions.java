package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.app.send.Callers;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The options that say which requests are sent to the routes, and who sends them.
 *
 * @param roles further authorities for test users
 * @param httpFile the team's own requests
 * @param rules the team's own rules
 */
record RequestOptions(
        Callers callers,
        List<String> roles,
        boolean dryRuns,
        boolean binding,
        boolean fetch,
        Optional<Path> httpFile,
        Optional<Path> rules) {
    RequestOptions {
        if (roles.stream().anyMatch(role -> !role.matches("[^\\s,\\p{Cntrl}]{1,100}"))) {
            throw new NoVerdictException(
                    "--role takes the name of one role or authority, such as ADMIN. Repeat it for more.");
        }
        if (!roles.isEmpty() && !dryRuns) {
            throw new NoVerdictException("--role names a test user, who sends only dry runs. Leave out --no-dry-run.");
        }
    }

    static RequestOptions of(Options options) {
        return new RequestOptions(
                new Callers(options.all(Option.AS), options.all(Option.LOGIN)),
                options.all(Option.ROLE),
                !options.has(Option.NO_DRY_RUN),
                !options.has(Option.NO_DRY_RUN) && !options.has(Option.NO_BINDING),
                options.has(Option.FETCH),
                options.path(Option.REQUESTS),
                options.path(Option.RULES));
    }
}
