package dev.dispatchkit.inspector.protocol;

/** How much further than the handler stub a dry run goes. The handler itself runs in none of these. */
public enum BindingStep {
    /** The dry run ends at the stub. */
    NONE,
    /** The stub reports the handler's {@link Signature}, and then does what {@link #RETURN} does. */
    DESCRIBE,
    /** The stub returns a sample of the handler's return type, which the application writes. */
    RETURN,
    /** The framework binds and validates the handler's arguments. */
    BIND
}
