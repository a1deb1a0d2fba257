package dev.dispatchkit.suite.core.io;

import dev.dispatchkit.suite.core.text.QuerySecrets;

/** Nothing can be judged, for a reason that the message explains to the user in full. */
public final class NoVerdictException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NoVerdictException(String message) {
        super(QuerySecrets.masked(message), null, false, false);
    }
}
