package dev.dispatchkit.inspector.protocol;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How much of an application the inspector reports. A lock is compared in the edition that it was written in, so that
 * what a later release of dispatchkit learns to see does not look like a change in the application.
 */
public enum Edition {
    /** What locks of formats 1 and 2 hold. A request that names no edition gets this one. */
    BASIC,
    /** Everything that the inspector can see. */
    WHOLE;

    /** The request header that names the edition, in the requests to the inspector and in dry runs. */
    public static final String HEADER = "X-Dispatchkit-Edition";

    public static Edition fromHeader(@Nullable String value) {
        return WHOLE.toHeader().equals(value) ? WHOLE : BASIC;
    }

    public String toHeader() {
        return name().toLowerCase(Locale.ROOT);
    }
}
