package dev.dispatchkit.suite.app.launch;

/** How much of the fixture an application is given. */
public enum Extent {
    /** What lists its routes, and nothing that serves a request. */
    ROUTES,
    /** Also the fixture's handlers, on the application's own dispatcher. */
    HANDLERS,
    /** Also the fixture's own servlets. */
    WHOLE
}
