package dev.dispatchkit.inspector.protocol;

/**
 * One annotation of a handler or of its class.
 *
 * @param text the annotation as it is written in source code
 */
public record AnnotationDescriptor(String text, Effect effect) {
    /** What a client could notice of the annotation. */
    public enum Effect {
        /** It is a security annotation, or nothing is known of it. */
        MAY_GUARD,
        /** It acts on the arguments or on the response, so that dry runs with binding show what it does. */
        SHOWN_BY_BINDING,
        /** It manages transactions, caches or metrics, or it only documents. */
        NONE
    }
}
