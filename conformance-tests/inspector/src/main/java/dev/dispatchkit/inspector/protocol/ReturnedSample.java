package dev.dispatchkit.inspector.protocol;

import java.time.Instant;

/**
 * What a stub has returned in the handler's place.
 *
 * @param written whether the stub gave the framework a body, which should therefore arrive at the client
 * @param handlerSetsStatus whether the real handler chooses its status, as it does with a {@code ResponseEntity}
 * @param variants how many different samples it takes to show each enum constant and each subtype
 * @param depth the depth below which a very large type was left out, or 0 if the sample is whole
 * @param origin equal for handlers that have the same return type and the same JSON view
 * @param defect why no converter can write the return type, or empty
 */
public record ReturnedSample(
        Kind kind, boolean written, boolean handlerSetsStatus, int variants, int depth, String origin, String defect) {
    /** The key of the map that stands for a value whose type is not declared. */
    public static final String NOT_DECLARED_KEY = "dispatchkit:not-declared";

    /** The key that a sample has in each map with text keys. */
    public static final String MAP_KEY = "dispatchkit:key";

    /** The time that each date in a sample has. Its parts all differ, so that its text shows the format. */
    public static final Instant TIME = Instant.parse("2001-02-23T16:05:06.789Z");

    /** What the return type says of the response's body. */
    public enum Kind {
        NONE,
        VIEW,
        /** Text or bytes that are sent as they are. */
        RAW,
        /** An object that a converter writes. */
        DECLARED,
        NOT_DECLARED
    }

    public ReturnedSample asView() {
        Kind shown = kind == Kind.NOT_DECLARED ? kind : Kind.VIEW;
        return new ReturnedSample(shown, false, true, 1, 0, origin, "");
    }

    public ReturnedSample unwritten() {
        return new ReturnedSample(kind, false, handlerSetsStatus, variants, depth, origin, defect);
    }

    public ReturnedSample withDefect(String why) {
        return new ReturnedSample(kind, written, handlerSetsStatus, variants, depth, origin, why);
    }
}
