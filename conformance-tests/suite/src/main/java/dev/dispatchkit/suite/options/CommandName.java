package dev.dispatchkit.suite.options;

import java.util.Locale;

/** The commands that give a verdict. */
public enum CommandName {
    GATE,
    LOCK,
    ROUTES,
    CHECK,
    PROBE;

    /** The word that a user types. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
