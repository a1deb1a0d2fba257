package dev.dispatchkit.suite.check.rule;

import java.util.Locale;

/** How much a broken rule weighs: a must fails, a should warns. */
public enum Level {
    MUST,
    SHOULD;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
