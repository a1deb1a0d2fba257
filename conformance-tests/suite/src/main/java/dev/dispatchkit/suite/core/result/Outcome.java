package dev.dispatchkit.suite.core.result;

import dev.dispatchkit.suite.check.rule.Level;
import java.util.Locale;
import java.util.Optional;

/** How one case ended. Nothing but {@link #of} decides that. */
public enum Outcome {
    PASSED,
    WARNED,
    FAILED,
    KNOWN,
    SKIPPED,
    ERROR;

    /**
     * From the four things that count, in this order.
     *
     * @param met whether the answer was what is expected
     * @param reason may tell that the case is inconclusive, or that its answer is a known deviation
     * @param excuse the baseline's
     */
    static Outcome of(Level level, boolean met, Reason reason, Optional<Reason> excuse) {
        if (reason.kind().ground() == Reason.Ground.INCONCLUSIVE) {
            return reason.is(
                            Reason.Kind.LOGIN,
                            Reason.Kind.TRACE_LOST,
                            Reason.Kind.TRACE_INCOMPLETE,
                            Reason.Kind.NO_ANSWER,
                            Reason.Kind.LOST_SIGHT)
                    ? ERROR
                    : SKIPPED;
        }
        if (excuse.isPresent()) {
            return excuse.get().is(Reason.Kind.NEWER) ? WARNED : KNOWN;
        }
        if (reason.kind().ground() == Reason.Ground.DEVIATION) {
            return WARNED;
        }
        if (met && !reason.is(Reason.Kind.MISTAKE)) {
            return PASSED;
        }
        return level == Level.MUST ? FAILED : WARNED;
    }

    /** Whether the server's answer was compared with the rule. */
    public boolean isJudged() {
        return this != SKIPPED && this != ERROR;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
