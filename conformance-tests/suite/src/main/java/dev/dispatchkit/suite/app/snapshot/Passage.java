package dev.dispatchkit.suite.app.snapshot;

/** Whether a request got past the application's filters and interceptors. Only a dry run can tell. */
public enum Passage {
    PASSED,
    /** A filter or an interceptor stopped the request, and lets another caller through. */
    STOPPED,
    /** A filter or an interceptor stopped the request, and lets no caller through. */
    STOPPED_LIKE_ALL,
    UNKNOWN
}
