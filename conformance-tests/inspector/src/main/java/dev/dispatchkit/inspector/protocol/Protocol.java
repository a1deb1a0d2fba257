package dev.dispatchkit.inspector.protocol;

/** The version of the protocol, and the names of its paths and headers. */
public final class Protocol {
    /**
     * In version 2 every reply states the version and has every field of its record. Version 1, which fixtures up to
     * release 0.2.0 speak, states no version and leaves empty fields out.
     */
    public static final int VERSION = 2;

    /** The request header in which the suite states its version. A request without it is answered in version 1. */
    public static final String VERSION_HEADER = "X-Dispatchkit-Protocol";

    /** The request header that carries the secret which unlocks the inspector. */
    public static final String TOKEN_HEADER = "X-Dispatchkit-Token";

    /** Marks a request as a dry run, which stops before the handler. Its value holds {@link DryRunOptions}. */
    public static final String DRY_RUN_HEADER = "X-Dispatchkit-Dry-Run";

    /** Marks a real request that the inspector is to record. Its value holds {@link DryRunOptions} with only an id. */
    public static final String WATCH_HEADER = "X-Dispatchkit-Watch";

    /** The value of {@link #DRY_RUN_HEADER} in the answer to a ping, once the handler stubs are in place. */
    public static final String STUBS_READY = "door";

    /** In a sample request, this header stands for whatever carries the API version in the application. */
    public static final String API_VERSION_HEADER = "Dispatchkit-Version";

    /** Below the fixture's root. A GET gives the {@link RouteListing}, and a POST of samples gives {@link Dispatches}. */
    public static final String ROUTES_PATH = "/routes";

    /** A POST puts a stub in front of every handler, and gives the {@link DryRunSetup}. */
    public static final String SETUP_PATH = "/routes/door";

    /** A POST of request ids, one on each line, gives their {@link RequestTraces}. */
    public static final String TRACES_PATH = "/routes/seen";

    private Protocol() {}
}
