package dev.dispatchkit.suite.app.snapshot;

/** Whether a request got past the application's filters and interceptors. Only a dry run can tell. */
public enum Passage {
    PASSED,
    STOPPED,
    UNKNOWN
}
