package dev.dispatchkit.suite.app.snapshot;

import dev.dispatchkit.suite.core.text.UrlWords;

/** The one definition of "refused". The comparison, the team's rules and {@code --fetch} all use it. */
public enum Refusal {
    REFUSED,
    /** The answer may be a refusal, but nothing shows that an admitted caller would get another one. */
    UNCLEAR,
    NOT_REFUSED;

    /**
     * A refusal is 401, 403, or another answer that an admitted caller does not get. It is never a success or a server
     * error. Where no admitted caller is known, a redirect counts if a filter or an interceptor sends it to another page,
     * or if it leads to a login page.
     */
    public static Refusal of(Observation observation, Passage passage) {
        if (!(observation instanceof Observation.Answer answer)
                || answer.status() < 300
                || answer.status() == 304
                || answer.status() >= 500) {
            return NOT_REFUSED;
        }
        if (answer.status() == 401 || answer.status() == 403) {
            return REFUSED;
        }
        boolean redirect = answer.status() < 400;
        return switch (passage) {
            case PASSED -> NOT_REFUSED;
            case STOPPED -> REFUSED;
            case STOPPED_LIKE_ALL -> redirect && !answer.location().contains("{path}") ? REFUSED : UNCLEAR;
            case UNKNOWN -> redirect ? ofRedirect(answer) : NOT_REFUSED;
        };
    }

    private static Refusal ofRedirect(Observation.Answer answer) {
        return UrlWords.isLoginPage(answer.location()) ? REFUSED : UNCLEAR;
    }
}
