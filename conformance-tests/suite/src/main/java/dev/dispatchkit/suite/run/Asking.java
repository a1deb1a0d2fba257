package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.app.send.Callers;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * How the routes are asked for their answers.
 *
 * @param roles further authorities for made-up users
 * @param rules the team's own
 */
public record Asking(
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

    static final String PATHS = "--paths";
    static final String OPENAPI = "--openapi";
    static final String FETCH = "--fetch";
    static final String REQUESTS = "--requests";

    public static final Asking NOTHING =
            new Asking(new Callers(List.of(), List.of()), List.of(), false, false, Optional.empty(), Optional.empty());

    public Asking {
        if (roles.stream().anyMatch(role -> !role.matches("[^\\s,\\p{Cntrl}]{1,100}"))) {
            throw new NoVerdictException(
                    "--role takes the name of one role or authority, such as ADMIN. Repeat it for more.");
        }
        if (!roles.isEmpty() && !dryRuns) {
            throw new NoVerdictException(
                    "--role names a made-up user, who sends only dry runs. Leave out --no-dry-run.");
        }
    }

    /** The same again on a command line, with no credential. */
    List<String> arguments() {
        List<String> words = new ArrayList<>(callers.arguments());
        roles.forEach(role -> words.addAll(List.of("--role", role)));
        words.addAll(fetch ? List.of(FETCH) : List.of());
        requests.ifPresent(file -> words.addAll(List.of(REQUESTS, file.toString())));
        rules.ifPresent(file -> words.addAll(List.of("--rules", file.toString())));
        words.addAll(dryRuns || equals(NOTHING) ? List.of() : List.of("--no-dry-run"));
        return words;
    }
}
