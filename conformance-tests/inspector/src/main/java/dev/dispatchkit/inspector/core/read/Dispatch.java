package dev.dispatchkit.inspector.core.read;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What would happen to one sample request, as the contract spells it. The framework fills it in. */
public final class Dispatch {
    /** How much is asked. */
    public enum Depth {
        /** Up to the handler. */
        BRIEF,
        /** And where its exceptions would go. */
        FULL,
        /** And why the other mappings lost. */
        WHY
    }

    private final Depth depth;
    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final Map<String, List<Object>> lists = new LinkedHashMap<>();

    public Dispatch(Depth depth) {
        this.depth = depth;
    }

    public boolean asks(Depth wanted) {
        return depth.compareTo(wanted) >= 0;
    }

    public void handler(Listing.Handler handler) {
        fields.put("id", handler.id());
        fields.put("handler", handler.name());
    }

    /** The request is turned away. {@code takenBy} is the exception handler that then has the last word, or empty. */
    public void refused(int status, String takenBy) {
        fields.put("status", status);
        if (!takenBy.isEmpty()) {
            fields.put("takenBy", takenBy);
        }
    }

    public boolean isRefused() {
        return fields.containsKey("status");
    }

    /** Sets a field of text, such as {@code access}. The first to set one wins. */
    public void set(String field, String text) {
        if (!text.isEmpty()) {
            fields.putIfAbsent(field, text);
        }
    }

    /** Adds to a list, such as {@code filters}. */
    public void add(String list, Object item) {
        lists.computeIfAbsent(list, name -> new ArrayList<>()).add(item);
    }

    /** An item of the list of exceptions. It hides the handlers of later advice that name the same exception. */
    public static Map<String, Object> exception(String exception, String handler, String status, List<String> hides) {
        return Map.of("exception", exception, "handler", handler, "status", status, "hides", hides);
    }

    /** A mapping whose pattern matches the path, and which does not get the request. */
    public void rival(Listing.Handler handler, String pattern, String why) {
        add("rivals", Map.of("handler", handler.name(), "pattern", pattern, "why", why));
    }

    /** The first CORS grant counts. */
    public void grant(
            Collection<String> origins,
            Collection<String> methods,
            Collection<String> headers,
            Collection<String> exposed,
            boolean credentials) {
        if (!fields.containsKey("cors")) {
            fields.putAll(Map.of("origins", origins, "corsHeaders", headers));
        }
        set(
                "cors",
                Stream.of(
                                origins.isEmpty() ? "no origin" : part("origins", origins),
                                part("methods", methods),
                                part("headers", headers),
                                part("exposes", exposed),
                                credentials ? "credentials" : "")
                        .filter(part -> !part.isEmpty())
                        .collect(joining("; ")));
    }

    private static String part(String label, Collection<String> values) {
        return values.isEmpty() ? "" : label + " " + String.join(", ", new TreeSet<>(values));
    }

    public Map<String, Object> asMap() {
        fields.putAll(lists);
        return fields;
    }
}
