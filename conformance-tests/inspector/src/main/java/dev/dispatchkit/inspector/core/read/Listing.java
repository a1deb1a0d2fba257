package dev.dispatchkit.inspector.core.read;

import dev.dispatchkit.inspector.core.reflect.UnreadableException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;

/** An application's mappings and the patterns that cut across them, as the contract spells them. */
public final class Listing {
    /**
     * A handler of the application.
     *
     * @param id tells apart handlers that share a name, as functions do
     * @param own whether the application's authors wrote it
     */
    public record Handler(int id, String name, boolean own) {}

    /** What a mapping asks of a request besides its path, in Spring's notation. */
    public record Conditions(
            Collection<String> methods,
            Collection<String> params,
            Collection<String> headers,
            Collection<String> consumes,
            Collection<String> produces) {
        public static final Conditions NONE = ofMethods(List.of());

        public static Conditions ofMethods(Collection<String> methods) {
            return new Conditions(methods, List.of(), List.of(), List.of(), List.of());
        }
    }

    private final List<Map<String, Object>> mappings = new ArrayList<>();
    private final Set<Map<String, Object>> scopes = new LinkedHashSet<>();
    private final Set<String> unknown = new TreeSet<>();
    private final Map<Object, Handler> handlers = new HashMap<>();
    private final Set<String> roles = new TreeSet<>();
    private final Map<String, String> exceptions = new TreeMap<>();
    private final Map<Integer, Supplier<Map<String, List<String>>>> files = new TreeMap<>();
    private boolean users;

    /** The handler that the key stands for. The name counts the first time only. */
    public synchronized Handler handler(Object key, Supplier<String> name, boolean own) {
        return handlers.computeIfAbsent(key, any -> new Handler(handlers.size(), name.get(), own));
    }

    /**
     * Adds a mapping, and gives it for further fields.
     *
     * @param kind {@code annotated}, {@code functional}, {@code url}, {@code resource}, {@code static}, {@code page} or {@code servlet}
     */
    public Map<String, Object> mapping(String kind, Handler handler, String pattern, Conditions conditions) {
        Map<String, Object> mapping = new LinkedHashMap<>();
        mapping.put("kind", kind);
        mapping.put("id", handler.id());
        mapping.put("handler", handler.name());
        mapping.put("own", handler.own());
        mapping.put("pattern", pattern);
        putIfAny(mapping, "methods", conditions.methods());
        putIfAny(mapping, "params", conditions.params());
        putIfAny(mapping, "headers", conditions.headers());
        putIfAny(mapping, "consumes", conditions.consumes());
        putIfAny(mapping, "produces", conditions.produces());
        mappings.add(mapping);
        return mapping;
    }

    private static void putIfAny(Map<String, Object> mapping, String name, Collection<String> values) {
        if (!values.isEmpty()) {
            mapping.put(name, values);
        }
    }

    /**
     * Adds a pattern at whose edge the way of a request may change.
     *
     * @param kind {@code filter}, {@code interceptor}, {@code cors}, {@code edge} for one that need match no route, or {@code guard} for such a one that only dry runs ask about
     */
    public void scope(String kind, String name, String pattern, boolean own) {
        scopes.add(new TreeMap<>(Map.of("kind", kind, "name", name, "pattern", pattern, "own", own)));
    }

    /** Runs a reader. If this release has not what that reads, its part is unknown, and the rest still stands. */
    public void add(String part, Runnable reader) {
        try {
            reader.run();
        } catch (UnreadableException e) {
            unknown(part + " cannot be read, " + UnreadableException.why(e));
        }
    }

    /** Notes routes that exist and cannot be listed. */
    public void unknown(String reason) {
        unknown.add(reason);
    }

    /** Users can be made up, and the rules name these authorities. */
    public void users(Collection<String> named) {
        users = true;
        roles.addAll(named);
    }

    /** An exception that dry runs are to throw. */
    public void exception(String name, Class<?> type) {
        exceptions.put(type.getName(), name);
    }

    /** Some files of each location of a handler, which are looked for only if they are wanted. */
    public void files(Handler handler, Supplier<Map<String, List<String>>> byLocation) {
        files.put(handler.id(), byLocation);
    }

    Map<String, Object> forDryRuns() {
        Map<Integer, Object> found = new TreeMap<>();
        files.forEach((id, search) -> found.put(id, search.get()));
        return new TreeMap<>(Map.of("users", users, "roles", roles, "exceptions", exceptions, "files", found));
    }

    /** A mapping's pattern below the context path. */
    public static String join(String prefix, String pattern) {
        String path = prefix + (pattern.isEmpty() || pattern.startsWith("/") ? "" : "/") + pattern;
        return path.isEmpty() ? "/" : path;
    }

    public Map<String, Object> asMap() {
        return new TreeMap<>(Map.of("mappings", mappings, "scopes", scopes, "unknown", unknown));
    }
}
