package dev.dispatchkit.suite.app.snapshot;

/** A way in which a client can get one input wrong. */
public enum Mistake {
    MISSING,
    /** An empty text, an empty array, or null in JSON. */
    EMPTY,
    WRONG_TYPE,
    /** A JSON body that ends in the middle of a value. */
    CUT_SHORT,
    /** A JSON body with a field that the application does not know. */
    UNKNOWN_FIELD
}
