package dev.dispatchkit.inspector.protocol;

/** The type of an input or of a field, as a client sees it. */
public enum WireType {
    STRING,
    /** A whole number. As the type of an input, it has at most 32 bits. */
    INTEGER,
    /** An input that takes whole numbers of more than 32 bits. */
    LONG,
    NUMBER,
    BOOLEAN,
    /** A text that holds a date, a time or both. */
    DATE,
    UUID,
    FILE,
    ARRAY,
    OBJECT,
    /** One of the forms that a polymorphic object can take. */
    SUBTYPE,
    /** An input that a converter or a deserializer of the application reads. */
    CUSTOM,
    /** The declared type says nothing, or no sample of it can be made. */
    NOT_DECLARED
}
