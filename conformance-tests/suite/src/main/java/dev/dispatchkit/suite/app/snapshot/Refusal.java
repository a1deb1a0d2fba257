package dev.dispatchkit.suite.app.snapshot;

import java.util.regex.Pattern;

/** The one definition of "refused". The comparison, the team's rules and {@code --fetch} all use it. */
public enum Refusal {
    REFUSED,
    /** The answer is a redirect that either a login or a handler may have sent. */
    UNCLEAR,
    NOT_REFUSED;

    private static final Pattern LOGIN_PAGE = Pattern.compile("(?i).*(log-?in|sign-?in|auth|sso).*");

    /**
     * A caller is refused by 401 or 403, or by any answer of a filter or interceptor that stops the request. A server
     * error is never a refusal. Where nothing shows who answered, a redirect counts if it leads to a login page.
     */
    public static Refusal of(Observation observation, Passage passage) {
        if (!(observation instanceof Observation.Answer answer) || answer.status() >= 500) {
            return NOT_REFUSED;
        }
        if (answer.status() == 401 || answer.status() == 403 || passage == Passage.STOPPED) {
            return REFUSED;
        }
        boolean redirect = answer.status() / 100 == 3 && answer.status() != 304;
        if (!redirect || passage == Passage.PASSED) {
            return NOT_REFUSED;
        }
        return LOGIN_PAGE.matcher(answer.location()).matches() ? REFUSED : UNCLEAR;
    }
}
