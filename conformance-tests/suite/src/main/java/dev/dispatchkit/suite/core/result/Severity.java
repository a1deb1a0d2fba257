package dev.dispatchkit.suite.core.result;

import java.util.Locale;

/** What a change means for a release. The constants are in the order in which a reader should see them. */
public enum Severity {
    /** A caller gets further than before. */
    OPENS(true),
    /** A client that works today may stop working. */
    BREAKS(true),
    /** The change is not known to be compatible, so someone must look at it. */
    DIFFERS(true),
    /** The lock knew something that this run could not see. That leaves no verdict, unless something else is red. */
    LOST(false),
    /** No client is worse off. */
    COMPATIBLE(false),
    /** The lock lacks the answer, or this run did not ask for it, so there is nothing to compare. */
    UNSEEN(false);

    private final boolean red;

    Severity(boolean red) {
        this.red = red;
    }

    /** Whether such a change fails the gate. */
    public boolean isRed() {
        return red;
    }

    /** The name in {@code report.json}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
