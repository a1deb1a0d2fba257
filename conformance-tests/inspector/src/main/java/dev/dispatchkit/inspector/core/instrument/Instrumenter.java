package dev.dispatchkit.inspector.core.instrument;

/** Modifies one part of a running application. The modifications affect only the requests that the suite sends. */
public interface Instrumenter {
    /** The instrumenter for a part that the fixture's requests never reach. */
    Instrumenter NONE = new Instrumenter() {
        @Override
        public void installBypass(Bypass bypass) {}

        @Override
        public void reportExceptionHandlers() {}
    };

    /**
     * Lets the fixture's requests skip the logins in this part, and keeps those requests away from the application's
     * handlers.
     */
    void installBypass(Bypass bypass);

    /** Makes later responses name the application's exception handler that wrote them, through {@link ResolvedBy}. */
    void reportExceptionHandlers();

    /** Is called at the start of each run that sends dry runs. */
    default void prepareDryRuns() {}
}
