package dev.dispatchkit.inspector.core.reflect;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Wraps an object whose fields and methods are accessed by name. One build of the inspector must work with many
 * versions of containers and frameworks, and much of what it reads has no public accessor.
 */
public record Reflected(@Nullable Object value) {
    private record Key(Class<?> type, String name) {}

    private static final Map<Class<?>, Constructor<?>[]> CONSTRUCTORS = new ConcurrentHashMap<>();
    private static final Map<Key, List<Method>> METHODS = new ConcurrentHashMap<>();
    private static final Map<Key, Optional<Field>> FIELDS = new ConcurrentHashMap<>();

    /** Creates an object with the first public constructor that accepts the arguments. */
    public static Reflected make(Class<?> type, Object... arguments) {
        try {
            for (Constructor<?> constructor : CONSTRUCTORS.computeIfAbsent(type, Class::getConstructors)) {
                if (takes(constructor, arguments)) {
                    return new Reflected(constructor.newInstance(arguments));
                }
            }
            throw new UnreadableException(type, "such constructor");
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    public boolean isPresent() {
        return value != null;
    }

    public <T> T as(Class<T> type) {
        return type.cast(requireNonNull(value));
    }

    public String text() {
        return String.valueOf(value);
    }

    public boolean isTrue() {
        return Boolean.TRUE.equals(value);
    }

    /** Returns whether the object's class or a superclass has this simple name. */
    public boolean is(String simpleName) {
        for (Class<?> type = value == null ? null : value.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getSimpleName().equals(simpleName)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the elements of an array or a collection, and an empty list for anything else. */
    public List<Reflected> items() {
        Stream<?> items = value instanceof Object[] array
                ? Stream.of(array)
                : value instanceof Collection<?> collection ? collection.stream() : Stream.of();
        return items.map(Reflected::new).toList();
    }

    public List<String> texts() {
        return items().stream().map(Reflected::text).toList();
    }

    /** Reads a field, whose value may be null. Throws {@link UnreadableException} if the class has no such field. */
    public Reflected field(String name) {
        return value == null ? this : read(findField(name).orElseThrow(() -> lacks(name)));
    }

    /**
     * Reads a field that only some classes or versions have. {@code PrivateFieldsIT} records which versions have it.
     */
    public Reflected fieldIfAny(String name) {
        return value == null ? this : findField(name).map(this::read).orElse(new Reflected(null));
    }

    /** Returns all instance fields of the object, with their values. */
    public Map<Field, Reflected> fields() {
        Map<Field, Reflected> all = new LinkedHashMap<>();
        lineage(as(Object.class).getClass())
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .filter(field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible())
                .forEach(field -> all.put(field, read(field)));
        return all;
    }

    public void set(String name, Object other) {
        try {
            findField(name).orElseThrow(() -> lacks(name)).set(value, other);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    public boolean has(String method) {
        return value != null && !methods(method).isEmpty();
    }

    /**
     * Calls the first method of this name that accepts the arguments. A runtime exception from the method is rethrown
     * unchanged.
     */
    public Reflected call(String name, @Nullable Object... arguments) {
        for (Method method : methods(name)) {
            if (takes(method, arguments)) {
                return invoke(method, value, arguments);
            }
        }
        throw lacks(name);
    }

    /** Calls a static method of the class that this object wraps. */
    public Reflected callStatic(String name, @Nullable Object... arguments) {
        Class<?> type = (Class<?>) as(Object.class);
        Method method = Stream.of(type.getDeclaredMethods())
                .filter(one -> one.getName().equals(name)
                        && Modifier.isStatic(one.getModifiers())
                        && takes(one, arguments)
                        && one.trySetAccessible())
                .findFirst()
                .orElseThrow(() -> new UnreadableException(type, name));
        return invoke(method, null, arguments);
    }

    private static Reflected invoke(Method method, @Nullable Object target, @Nullable Object[] arguments) {
        try {
            return new Reflected(method.invoke(target, arguments));
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
        }
    }

    /** Returns what a called method has thrown, given the exception that {@link #call} has thrown for it. */
    public static Throwable thrownBy(RuntimeException fromCall) {
        return fromCall.getCause() instanceof InvocationTargetException wrapper
                ? wrapper.getTargetException()
                : fromCall;
    }

    /** Loads a class with the class loader of another class, which is of the same library. */
    public static Class<?> loadBeside(Class<?> neighbour, String className) {
        try {
            return Class.forName(className, false, neighbour.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new UnreadableException(neighbour, className);
        }
    }

    /** Returns whether {@link #call} would find a method. */
    public boolean takes(String name, @Nullable Object... arguments) {
        return methods(name).stream().anyMatch(method -> takes(method, arguments));
    }

    private static boolean takes(Executable method, @Nullable Object[] arguments) {
        Class<?>[] types = method.getParameterTypes();
        boolean fits = types.length == arguments.length;
        for (int i = 0; fits && i < types.length; i++) {
            fits = arguments[i] == null
                    || types[i].isInstance(arguments[i])
                    || (types[i] == int.class && arguments[i] instanceof Integer)
                    || (types[i] == long.class && arguments[i] instanceof Long)
                    || (types[i] == boolean.class && arguments[i] instanceof Boolean);
        }
        return fits;
    }

    private List<Method> methods(String name) {
        return METHODS.computeIfAbsent(
                new Key(as(Object.class).getClass(), name),
                key -> Stream.concat(
                                lineage(key.type()).flatMap(type -> Stream.of(type.getDeclaredMethods())),
                                Stream.of(key.type().getMethods()))
                        .filter(method -> method.getName().equals(name) && method.trySetAccessible())
                        .toList());
    }

    private Optional<Field> findField(String name) {
        return FIELDS.computeIfAbsent(
                new Key(as(Object.class).getClass(), name),
                key -> lineage(key.type())
                        .flatMap(type -> Stream.of(type.getDeclaredFields()))
                        .filter(field -> field.getName().equals(name) && field.trySetAccessible())
                        .findFirst());
    }

    private Reflected read(Field field) {
        try {
            return new Reflected(field.get(value));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private UnreadableException lacks(String member) {
        return new UnreadableException(as(Object.class).getClass(), member);
    }

    private static Stream<Class<?>> lineage(Class<?> type) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass);
    }
}
