package dev.dispatchkit.suite.options;

/** What an option takes. */
public enum ValueType {
    /** Nothing, or {@code =true} or {@code =false}. */
    FLAG,
    TEXT,
    /** A file or a folder. */
    PATH,
    INTEGER,
    /** A number of seconds, which may have a fraction. */
    SECONDS,
    /** A word that has no flag before it. */
    POSITIONAL,
    /** The words after {@code --}. */
    TRAILING
}
