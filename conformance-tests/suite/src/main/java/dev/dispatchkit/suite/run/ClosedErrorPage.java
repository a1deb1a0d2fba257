package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.check.cause.ErrorPageCauses;
import dev.dispatchkit.suite.core.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Notices that the error page is behind a login although some routes are open. A caller of such a route is then asked to
 * log in whenever the request fails. The fixture's cases cannot show this, because logins step aside for them.
 */
final class ClosedErrorPage {
    private static final Scenario BAD_BODY = Scenario.throwing("HttpMessageNotReadableException");

    private ClosedErrorPage() {}

    static Optional<String> notice(Snapshot snapshot) {
        Route missing = snapshot.routes().getOrDefault(RouteKey.UNKNOWN_PATH, Route.EMPTY);
        if (!(missing.callers().answerFor(Caller.ANONYMOUS).orElse(null) instanceof Observation.Answer login)
                || !asksForLogin(login, missing)) {
            return Optional.empty();
        }
        List<Scenario> refused = snapshot.routes().values().stream()
                .filter(route -> route.callers().admits(Caller.ANONYMOUS))
                .flatMap(route -> Stream.of(BAD_BODY, Scenario.UNEXPECTED_EXCEPTION)
                        .filter(error -> route.answers()
                                .get(error)
                                .filter(answer -> isSame(answer, login))
                                .isPresent())
                        .limit(1))
                .toList();
        if (refused.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of("The error page needs a login. An anonymous caller gets " + login.status()
                + " for a missing path, and for "
                + (refused.stream().allMatch(BAD_BODY::equals) ? "a bad body" : "an error")
                + " on " + Text.count(refused.size(), "open route") + ". " + ErrorPageCauses.OPEN_ERROR_PAGE + ".");
    }

    /** An exception handler may redirect too, so a redirect counts only if some caller gets past it. */
    private static boolean asksForLogin(Observation.Answer answer, Route missing) {
        return answer.status() == 401
                || answer.status() == 403
                || (answer.status() / 100 == 3 && missing.answers().has(Scenario.PAST_LOGIN));
    }

    private static boolean isSame(Observation observation, Observation.Answer login) {
        return observation instanceof Observation.Answer answer
                && answer.status() == login.status()
                && answer.location().equals(login.location())
                && (answer.by().isEmpty() || answer.by().equals(login.by()));
    }
}
