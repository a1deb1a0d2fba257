package dev.dispatchkit.inspector.core.instrument;

/** Changes one part of an application, for the fixture's requests alone. */
public interface Instrumenter {
    /** For a part that those requests never meet. */
    Instrumenter NONE = new Instrumenter() {
        @Override
        public void installBypass(Bypass bypass) {}

        @Override
        public void reportExceptionHandlers() {}
    };

    /** Lets those requests past the logins that the part holds, and keeps them from the application's handlers. */
    void installBypass(Bypass bypass);

    /** From now on, has a {@link ResolvedBy} name what of the application's answers them. */
    void reportExceptionHandlers();

    /** At the start of each run that has dry runs. */
    default void prepareDryRuns() {}
}
