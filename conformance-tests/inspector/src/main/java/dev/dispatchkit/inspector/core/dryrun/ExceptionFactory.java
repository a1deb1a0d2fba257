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

/** Makes an exception as well as its constructors allow. */
public interface ExceptionFactory {
    /** With no framework's help. */
    ExceptionFactory PLAIN = type -> Optional.empty();

    /** The status that an exception gets where its constructor asks for one. */
    int STATUS = 409;

    /** An object of this type that the framework knows how to make: an exception of its own, or an argument for one. */
    Optional<?> sample(Class<?> type);

    /** The last resort, for a type that no constructor gives. */
    default Optional<Throwable> otherwise(Class<?> type) {
        return Optional.empty();
    }

    /** Empty if the application has no such class, or none can be made. */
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

    /** By the constructor with the fewest parameters that has some, since one with none often leaves a message or a code unset. */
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
                // The next may take what can be made up.
            }
        }
        return Optional.empty();
    }

    /** Of the application's own classes only exceptions and records are made, since any other may do work as it is made. */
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
