package dev.dispatchkit.suite.app.compare;

import java.util.Locale;

/** What a change means for a release. The constants are in the order in which a reader should see them. */
public enum Severity {
    /** A caller gets further than before. */
    OPENS(true),
    /** A client that works today may stop working. */
    BREAKS(true),
    /** The change is not known to be compatible, so someone must look at it. */
    DIFFERS(true),
    /** No client is worse off. */
    COMPATIBLE(false),
    /** One of the two snapshots lacks the answer, so there is nothing to compare. */
    UNSEEN(false);

    private final boolean red;

    Severity(boolean red) {
        this.red = red;
    }

    /** Whether such a change fails the gate. Any other is a warning. */
    public boolean isRed() {
        return red;
    }

    /** The name in {@code report.json}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
