package dev.dispatchkit.inspector.core.servlet;

import java.util.HashSet;
import java.util.Set;

/** Tells where there is no request to ask, as in a logger, that the thread serves one of the kit's. It misses what is done on other threads. */
public enum SuiteTraffic {
    FIXTURE,
    DRY_RUN;

    private static final ThreadLocal<Set<SuiteTraffic>> CURRENT = ThreadLocal.withInitial(HashSet::new);

    public static boolean isOnThisThread() {
        return !CURRENT.get().isEmpty();
    }

    public void set(boolean on) {
        if (on) {
            CURRENT.get().add(this);
        } else {
            CURRENT.get().remove(this);
        }
    }
}
