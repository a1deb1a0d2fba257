package dev.dispatchkit.suite.run;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Hears how far a run has come, from any thread. */
public interface Progress {
    Progress SILENT = (done, total) -> {};

    /** Reports how many of the cases have been judged. This ends the current step. */
    void advanced(int done, int total);

    /**
     * Reports the start of a step whose length is not known. It lasts until the next call of any method.
     *
     * @param step describes the step and how far it has come; it is called repeatedly, from another thread
     */
    default void begin(Supplier<String> step) {}

    /** Ends the current step and removes what was shown, so that other text can be printed. */
    default void clear() {}

    /** To be run once for each of so many items. */
    default Runnable counter(int total) {
        AtomicInteger done = new AtomicInteger();
        return () -> advanced(done.incrementAndGet(), total);
    }
}
