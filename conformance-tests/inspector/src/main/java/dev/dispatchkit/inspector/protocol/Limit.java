package dev.dispatchkit.inspector.protocol;

/** A limit that an input must keep. The value of each is a number, except that of {@link #PATTERN}. */
public enum Limit {
    /** The fewest characters of a text, or elements of an array. */
    MIN_LENGTH,
    MAX_LENGTH,
    MIN,
    /** A lower bound that is itself not allowed. */
    ABOVE,
    MAX,
    /** An upper bound that is itself not allowed. */
    BELOW,
    MAX_INTEGER_DIGITS,
    MAX_FRACTION_DIGITS,
    /** The container's limit on one uploaded file. */
    MAX_FILE_BYTES,
    /** The container's limit on a whole request with uploads. */
    MAX_REQUEST_BYTES,
    /** A regular expression. */
    PATTERN
}
