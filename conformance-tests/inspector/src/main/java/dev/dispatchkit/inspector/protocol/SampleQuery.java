package dev.dispatchkit.inspector.protocol;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Asks how the framework would dispatch a request. The request is only looked up, and is never served.
 *
 * @param target the encoded path below the context path, with any query
 * @param headers each as {@code Name: value}
 */
public record SampleQuery(Depth depth, String method, String target, List<String> headers) {
    /** How much the reply is to hold. Each constant includes the ones before it. */
    public enum Depth {
        /** The filters, the interceptors and the handler. */
        BRIEF,
        /** Also the handler's annotations, and where its exceptions would go. */
        FULL,
        /** Also why each other mapping lost. */
        WHY
    }

    /** The query as one line of the request body, with tabs between its parts. */
    public String toLine() {
        return Stream.concat(Stream.of(depth.name().toLowerCase(Locale.ROOT), method, target), headers.stream())
                .collect(joining("\t"));
    }

    /** Reads what {@link #toLine} writes, and throws {@link IllegalArgumentException} for anything else. */
    public static SampleQuery fromLine(String line) {
        List<String> parts = List.of(line.split("\t", -1));
        if (parts.size() < 3 || !parts.get(2).startsWith("/")) {
            throw new IllegalArgumentException("A sample is a depth, a method and a path, with tabs between");
        }
        return new SampleQuery(
                Depth.valueOf(parts.get(0).toUpperCase(Locale.ROOT)),
                parts.get(1),
                parts.get(2),
                parts.subList(3, parts.size()));
    }
}
