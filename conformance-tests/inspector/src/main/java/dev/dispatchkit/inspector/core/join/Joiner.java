package dev.dispatchkit.inspector.core.join;

/** Changes one part of an application, for the fixture's requests alone. */
public interface Joiner {
    /** For a part that those requests never meet. */
    Joiner NONE = new Joiner() {
        @Override
        public void admit(Bypass bypass) {}

        @Override
        public void observe() {}
    };

    /** Lets those requests past the logins that the part holds, and keeps them from the application's handlers. */
    void admit(Bypass bypass);

    /** From now on, has a {@link ResolvedBy} name what of the application's answers them. */
    void observe();

    /** At the start of each run that has dry runs. */
    default void prepareDryRuns() {}
}
