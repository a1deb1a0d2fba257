package dev.dispatchkit.suite.core.client;

import dev.dispatchkit.suite.core.http.Exchange;

/** A request got no readable answer. The message names the cause. */
public final class NoAnswerException extends Exception {
    private static final long serialVersionUID = 1;

    public enum Kind {
        UNREACHABLE,
        TLS,
        TIMEOUT,
        DROPPED,
        /** Its head is beyond the client's bounds, which HTTP does not forbid. */
        TOO_LARGE,
        UNREADABLE
    }

    private final Kind kind;
    private final transient Exchange attempt;

    NoAnswerException(Kind kind, String message, Exchange attempt) {
        super(message, null, false, false);
        this.kind = kind;
        this.attempt = attempt;
    }

    public Kind kind() {
        return kind;
    }

    /** The request, with no response. */
    public Exchange attempt() {
        return attempt;
    }
}
