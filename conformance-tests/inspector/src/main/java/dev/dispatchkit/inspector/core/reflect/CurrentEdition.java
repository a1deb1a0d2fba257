package dev.dispatchkit.inspector.core.reflect;

import dev.dispatchkit.inspector.protocol.Edition;

/** The {@link Edition} in which the current thread is answering the suite. At any other time it is the whole one. */
public final class CurrentEdition {
    private static final ThreadLocal<Edition> CURRENT = ThreadLocal.withInitial(() -> Edition.WHOLE);

    private CurrentEdition() {}

    public static Edition get() {
        return CURRENT.get();
    }

    public static boolean isWhole() {
        return get() == Edition.WHOLE;
    }

    /** Each call must be followed by {@link #reset}, because the container reuses its threads. */
    public static void set(Edition edition) {
        CURRENT.set(edition);
    }

    public static void reset() {
        CURRENT.remove();
    }
}
