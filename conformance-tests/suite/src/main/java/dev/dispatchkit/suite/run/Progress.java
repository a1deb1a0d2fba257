package dev.dispatchkit.suite.run;

import java.util.concurrent.atomic.AtomicInteger;

/** Hears how far a run has come, from any thread. */
public interface Progress {
    Progress SILENT = (done, total) -> {};

    void advanced(int done, int total);

    /** To be run once for each of so many items. */
    default Runnable counter(int total) {
        AtomicInteger done = new AtomicInteger();
        return () -> advanced(done.incrementAndGet(), total);
    }
}
