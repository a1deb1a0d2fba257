package dev.dispatchkit.suite.app.snapshot;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a client gets if the handler returns a sample of its declared type.
 *
 * @param status absent if the handler chooses the status
 * @param type the media type for a client with no preference; empty if the handler chooses it
 * @param fields the fields of a JSON body, by their {@linkplain FieldPaths paths}
 * @param depth present if the type is so large that the fields from this depth on were left out
 * @param unknown why the sample could not be written, or empty
 */
public record Output(
        Optional<Integer> status,
        String type,
        Body body,
        Map<String, Field> fields,
        Optional<Integer> depth,
        String unknown) {
    /** What sort of body the route has. */
    public enum Body {
        JSON,
        /** Text, bytes, or an object in another format than JSON. */
        OTHER,
        VIEW,
        NONE,
        /** The handler returns a body, and the client gets none. */
        LOST,
        NOT_DECLARED
    }

    public Output {
        fields = Collections.unmodifiableMap(new TreeMap<>(fields));
    }

    /** An output of which nothing is known. The reason is empty if the return type simply says nothing. */
    public static Output notDeclared(String reason) {
        return new Output(Optional.empty(), "", Body.NOT_DECLARED, Map.of(), Optional.empty(), reason);
    }

    public Output withoutFields() {
        return new Output(status, type, body, Map.of(), Optional.empty(), unknown);
    }
}
