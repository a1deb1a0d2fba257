package dev.dispatchkit.inspector.core.servlet;

import java.util.HashSet;
import java.util.Set;

/**
 * Marks the current thread while it serves a request from the suite, for code such as a log filter that has no access
 * to the request. Work on other threads is not marked.
 */
public enum SuiteTraffic {
    FIXTURE,
    DRY_RUN;

    private static final ThreadLocal<Set<SuiteTraffic>> CURRENT = ThreadLocal.withInitial(HashSet::new);

    public static boolean isOnThisThread() {
        return !CURRENT.get().isEmpty();
    }

    public boolean isOn() {
        return CURRENT.get().contains(this);
    }

    public void set(boolean on) {
        if (on) {
            CURRENT.get().add(this);
        } else {
            CURRENT.get().remove(this);
        }
    }
}
