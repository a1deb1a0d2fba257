package dev.dispatchkit.runtime.exchange;

import java.util.ArrayList;
import java.util.List;

/** The chain of an exception's causes. */
public final class Causes {
    private Causes() {}

    /** The exception first. A chain that runs in a circle is followed once. */
    public static List<Throwable> of(Throwable thrown) {
        List<Throwable> chain = new ArrayList<>();
        for (Throwable next = thrown; next != null && !chain.contains(next); next = next.getCause()) {
            chain.add(next);
        }
        return chain;
    }
}
