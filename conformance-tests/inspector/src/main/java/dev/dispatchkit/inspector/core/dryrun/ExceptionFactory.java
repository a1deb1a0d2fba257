package dev.dispatchkit.inspector.core.dryrun;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Creates the exception that a handler stub is asked to throw, by calling a constructor with sample arguments. */
public interface ExceptionFactory {
    /** A factory that knows no framework's types. */
    ExceptionFactory PLAIN = type -> Optional.empty();

    /** The HTTP status that is passed to a constructor which takes one. */
    int STATUS = 409;

    /**
     * Returns a sample of a type that belongs to the framework, either an exception or an argument of its constructor.
     */
    Optional<?> sample(Class<?> type);

    /** Creates the exception in some other way, after every constructor has failed. */
    default Optional<Throwable> otherwise(Class<?> type) {
        return Optional.empty();
    }

    /** Returns the exception, or empty if the class does not exist or cannot be instantiated. */
    default Optional<Throwable> make(String className) {
        Class<?> type;
        try {
            type = Class.forName(className, false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            return Optional.empty();
        }
        return Throwable.class.isAssignableFrom(type)
                ? sample(type)
                        .map(Throwable.class::cast)
                        .or(() -> construct(type, 2).map(Throwable.class::cast))
                        .or(() -> otherwise(type))
                : Optional.empty();
    }

    /**
     * Tries the shortest constructors first. The no-argument constructor comes last, because it often leaves a message
     * or a code unset.
     */
    private Optional<Object> construct(Class<?> type, int depth) {
        List<Constructor<?>> constructors = Stream.of(type.getDeclaredConstructors())
                .filter(one -> !one.isSynthetic() && one.trySetAccessible())
                .sorted(Comparator.comparing((Constructor<?> one) -> !Modifier.isPublic(one.getModifiers()))
                        .thenComparing(one -> one.getParameterCount() == 0)
                        .thenComparingInt(Constructor::getParameterCount)
                        .thenComparing(one -> List.of(one.getParameterTypes()).contains(Throwable.class))
                        .thenComparing(Constructor::toString))
                .toList();
        for (Constructor<?> constructor : constructors) {
            try {
                return Optional.of(constructor.newInstance(Stream.of(constructor.getParameterTypes())
                        .map(one -> argument(one, depth))
                        .toArray()));
            } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
                // The next constructor may accept the sample arguments.
            }
        }
        return Optional.empty();
    }

    /**
     * Returns a sample argument. Among the application's classes, only exceptions and records are instantiated, because
     * other constructors may have side effects.
     */
    private @Nullable Object argument(Class<?> type, int depth) {
        Optional<?> known = sample(type)
                .map(Object.class::cast)
                .or(() -> Stream.of(
                                "dry run",
                                STATUS,
                                1L,
                                1.0,
                                false,
                                new IllegalStateException("dry run"),
                                new ArrayList<>(),
                                new HashSet<>(),
                                new HashMap<>(),
                                BigDecimal.ONE,
                                new UUID(0, 1))
                        .<Object>map(one -> one)
                        .filter(MethodType.methodType(type).wrap().returnType()::isInstance)
                        .findFirst());
        if (known.isPresent()) {
            return known.get();
        }
        if (type.isEnum()) {
            return Stream.of(type.getEnumConstants()).findFirst().orElse(null);
        }
        if (type.isArray()) {
            return Array.newInstance(type.getComponentType(), 0);
        }
        if (depth > 0 && (type.isRecord() || Throwable.class.isAssignableFrom(type))) {
            return construct(type, depth - 1).orElse(null);
        }
        return type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : null;
    }
}
