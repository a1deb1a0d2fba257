package dev.dispatchkit.suite.result;

import java.util.Locale;

/** How one case ended. */
public enum Outcome {
    PASSED,
    WARNED,
    FAILED,
    KNOWN,
    SKIPPED,
    ERROR;

    /** Whether the server's answer was compared with the rule. */
    public boolean isJudged() {
        return this != SKIPPED && this != ERROR;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
