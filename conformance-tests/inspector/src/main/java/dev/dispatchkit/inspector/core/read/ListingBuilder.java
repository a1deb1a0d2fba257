package dev.dispatchkit.inspector.core.read;

import dev.dispatchkit.inspector.core.reflect.CurrentEdition;
import dev.dispatchkit.inspector.core.reflect.UnreadableException;
import dev.dispatchkit.inspector.core.servlet.Launch;
import dev.dispatchkit.inspector.core.servlet.StaticFileFinder;
import dev.dispatchkit.inspector.protocol.Declaration;
import dev.dispatchkit.inspector.protocol.DryRunSetup;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.inspector.protocol.ScopeDescriptor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Collects an application's mappings, the patterns that cut across them, and what dry runs need to know. */
public final class ListingBuilder {
    /**
     * A handler of the application.
     *
     * @param id distinguishes handlers that share a name, as router functions do
     * @param shortName the name without the package and parameter types that distinguish it from other handlers
     * @param own whether the application's authors wrote the handler
     */
    public record Handler(int id, String name, String shortName, boolean own) {}

    /** What a mapping requires of a request besides its path, in Spring's notation. */
    public record Conditions(
            Collection<String> methods,
            Collection<String> params,
            Collection<String> headers,
            Collection<String> consumes,
            Collection<String> produces,
            String version,
            String custom) {
        public static final Conditions NONE = ofMethods(List.of());

        /** Creates the conditions of a mapping that has no API version and no custom condition. */
        public Conditions(
                Collection<String> methods,
                Collection<String> params,
                Collection<String> headers,
                Collection<String> consumes,
                Collection<String> produces) {
            this(methods, params, headers, consumes, produces, "", "");
        }

        public static Conditions ofMethods(Collection<String> methods) {
            return new Conditions(methods, List.of(), List.of(), List.of(), List.of());
        }
    }

    private final List<MappingDescriptor> mappings = new ArrayList<>();
    private final Set<ScopeDescriptor> scopes = new LinkedHashSet<>();
    private final Set<String> unknown = new TreeSet<>();
    private final Map<Object, Handler> handlers = new HashMap<>();
    private final Set<String> roles = new TreeSet<>();
    private final Map<String, String> exceptions = new TreeMap<>();
    private final Set<String> exceptionClasses = new TreeSet<>();
    private final Map<Integer, Supplier<Map<String, List<String>>>> files = new TreeMap<>();
    private final List<Declaration> declarations = new ArrayList<>();
    private final Set<String> unknownDeclarations = new TreeSet<>();
    private boolean users;

    /** Empties the listing, so that it can be made in another edition. Handlers keep their numbers. */
    void restart() {
        mappings.clear();
        scopes.clear();
        roles.clear();
        exceptions.clear();
        exceptionClasses.clear();
        declarations.clear();
        unknown.removeAll(unknownDeclarations);
    }

    /** Returns the handler for a key, and gives it a number and a name when the key is first seen. */
    public synchronized Handler handler(Object key, Supplier<String> name, boolean own) {
        return handler(key, name, name, own);
    }

    /** Does the same for a handler method, whose name may have grown to tell it from other methods. */
    public synchronized Handler handler(Object key, Supplier<String> name, Supplier<String> shortName, boolean own) {
        Handler known =
                handlers.computeIfAbsent(key, any -> new Handler(handlers.size(), name.get(), shortName.get(), own));
        // The editions differ in which classes they take for the application's own.
        return known.own() == own ? known : new Handler(known.id(), known.name(), known.shortName(), own);
    }

    public void mapping(MappingDescriptor.Kind kind, Handler handler, String pattern, Conditions conditions) {
        mapping(kind, handler, pattern, conditions, false);
    }

    /** Adds a mapping, and marks it if its handler is the application's error controller. */
    public void mapping(
            MappingDescriptor.Kind kind, Handler handler, String pattern, Conditions conditions, boolean errorPage) {
        mappings.add(new MappingDescriptor(
                kind,
                handler.id(),
                handler.name(),
                handler.shortName(),
                handler.own(),
                pattern,
                List.copyOf(conditions.methods()),
                List.copyOf(conditions.params()),
                List.copyOf(conditions.headers()),
                List.copyOf(conditions.consumes()),
                List.copyOf(conditions.produces()),
                conditions.version(),
                conditions.custom(),
                errorPage));
    }

    /** Adds a pattern that cuts across routes, such as an interceptor's. */
    public void scope(ScopeDescriptor.Kind kind, String name, String pattern, boolean own) {
        scopes.add(new ScopeDescriptor(kind, name, pattern, own));
    }

    /**
     * Runs a reader. If the framework's version lacks a member that the reader needs, this part is reported as unknown
     * and the rest of the listing stays valid.
     */
    public void add(String part, Runnable reader) {
        try {
            reader.run();
        } catch (UnreadableException e) {
            unknown(part + " cannot be read, " + UnreadableException.why(e));
        }
    }

    /** Adds a part that is not a route. Settings whose value is empty are left out. */
    public void declare(Declaration.Kind kind, String name, Map<String, String> settings) {
        Map<String, String> given = new TreeMap<>(settings);
        given.values().removeIf(String::isEmpty);
        declarations.add(new Declaration(kind, name, given));
    }

    /** Runs a reader of declarations as {@link #add} does, but only in the edition that has declarations. */
    public void addDeclarations(String part, Runnable reader) {
        if (CurrentEdition.isWhole()) {
            Set<String> before = Set.copyOf(unknown);
            add(part, reader);
            unknown.stream().filter(reason -> !before.contains(reason)).forEach(unknownDeclarations::add);
        }
    }

    /** Records why some routes cannot be listed. */
    public void unknown(String reason) {
        unknown.add(reason);
    }

    /** Records that a test user can be logged in, and that the security rules name these authorities. */
    public void users(Collection<String> named) {
        users = true;
        roles.addAll(named);
    }

    /** Adds an exception that dry runs are to throw. */
    public void exception(String name, Class<?> type) {
        exceptions.put(type.getName(), name);
    }

    /** Notes that the application has this exception class, whether or not anything handles it. */
    public void exceptionClass(Class<?> type) {
        exceptionClasses.add(type.getSimpleName());
    }

    /**
     * Registers a search for a few files in each location of a static handler. The search runs only when dry runs are
     * set up.
     */
    public void files(Handler handler, Supplier<Map<String, List<String>>> byLocation) {
        files.put(handler.id(), byLocation);
    }

    DryRunSetup dryRunSetup(String servletPath, List<String> infrastructureFilters) {
        Map<Integer, Map<String, List<String>>> found = new TreeMap<>();
        Map<Integer, Map<String, String>> groups = new TreeMap<>();
        files.forEach((id, search) -> {
            Map<String, List<String>> byLocation = new TreeMap<>(search.get());
            if (CurrentEdition.isWhole()) {
                groups.put(id, StaticFileGroups.of(byLocation, scopes()));
            }
            byLocation.replaceAll((location, paths) -> StaticFileFinder.few(paths));
            found.put(id, byLocation);
        });
        return new DryRunSetup(
                Protocol.VERSION,
                servletPath,
                users,
                List.copyOf(roles),
                new TreeMap<>(exceptions),
                List.copyOf(exceptionClasses),
                found,
                groups,
                infrastructureFilters,
                true,
                Launch.isActive());
    }

    /** Joins a servlet path and a mapping's pattern into a pattern below the context path. */
    public static String join(String prefix, String pattern) {
        String path = prefix + (pattern.isEmpty() || pattern.startsWith("/") ? "" : "/") + pattern;
        return path.isEmpty() ? "/" : path;
    }

    public List<MappingDescriptor> mappings() {
        return List.copyOf(mappings);
    }

    public List<ScopeDescriptor> scopes() {
        return List.copyOf(scopes);
    }

    public List<Declaration> declarations() {
        return List.copyOf(declarations);
    }

    public List<String> unknownReasons() {
        return List.copyOf(unknown);
    }
}
