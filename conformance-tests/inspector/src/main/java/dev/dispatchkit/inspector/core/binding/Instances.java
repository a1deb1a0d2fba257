package dev.dispatchkit.inspector.core.binding;

import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Creates objects of the application's classes without running their constructors, which might have side effects. */
final class Instances {
    private static final ClassValue<Constructor<?>> BARE_CONSTRUCTORS = new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> type) {
            try {
                // The JDK offers this to serialization libraries. The compiler would warn of a direct use.
                Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
                return (Constructor<?>) factory.getMethod(
                                "newConstructorForSerialization", Class.class, Constructor.class)
                        .invoke(
                                factory.getMethod("getReflectionFactory").invoke(null),
                                type,
                                Object.class.getConstructor());
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
    };

    /** Supplies the value of a field, or the result of an interface's getter. */
    interface Values {
        @Nullable
        Object of(Member member, GenericType type);
    }

    private Instances() {}

    /** Returns the classes that a value of this type can have, as far as {@code @JsonSubTypes} or {@code sealed} tells. */
    @SuppressWarnings("preview") // The javax fixture compiles this file for Java 16, and runs it on 17 or later.
    static List<Class<?>> formsOf(Class<?> type) {
        Stream<Class<?>> listed = AnnotationValues.find(List.of(type.getDeclaredAnnotations()), "JsonSubTypes").stream()
                .flatMap(subtypes -> AnnotationValues.attribute(subtypes, "value").items().stream())
                .map(entry -> (Class<?>) AnnotationValues.attribute(entry.as(Annotation.class), "value")
                        .as(Object.class));
        Stream<Class<?>> permitted = type.isSealed() ? Stream.of(type.getPermittedSubclasses()) : Stream.of();
        List<Class<?>> below = Stream.concat(listed, permitted)
                .filter(one -> one != type && type.isAssignableFrom(one))
                .flatMap(one -> formsOf(one).stream())
                .distinct()
                .toList();
        boolean itself = below.isEmpty() || !Modifier.isAbstract(type.getModifiers());
        return Stream.concat(itself ? Stream.of(type) : Stream.<Class<?>>of(), below.stream())
                .toList();
    }

    /** Returns an object whose fields have the given values, or null if the type is an abstract class. */
    static @Nullable Object filled(GenericType type, Values values) throws ReflectiveOperationException {
        if (type.raw().isInterface()) {
            return projection(type, values);
        }
        if (type.raw().isRecord()) {
            return record(type, values);
        }
        if (Modifier.isAbstract(type.raw().getModifiers())) {
            return null;
        }
        Object instance = BARE_CONSTRUCTORS.get(type.raw()).newInstance();
        for (Field field : type.fields()) {
            Object value = field.trySetAccessible()
                    ? values.of(field, type.member(field.getGenericType(), field.getDeclaringClass()))
                    : null;
            if (value != null) {
                field.set(instance, value);
            }
        }
        return instance;
    }

    private static Object record(GenericType type, Values values) throws ReflectiveOperationException {
        RecordComponent[] components = type.raw().getRecordComponents();
        Constructor<?> canonical = type.raw()
                .getDeclaredConstructor(
                        Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        canonical.setAccessible(true);
        return canonical.newInstance(Stream.of(components)
                .map(one -> values.of(one.getAccessor(), type.member(one.getGenericType(), type.raw())))
                .toArray());
    }

    /**
     * An interface that has only getters, such as a projection of Spring Data, is written as those getters. What any other
     * interface is written as depends on its implementation, so the result is then null.
     */
    private static @Nullable Object projection(GenericType type, Values values) {
        List<Method> methods = Stream.of(type.raw().getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .toList();
        if (methods.isEmpty()
                || !methods.stream()
                        .allMatch(method -> method.getParameterCount() == 0
                                && method.getName().matches("(get|is)[A-Z].*"))) {
            return null;
        }
        Map<String, @Nullable Object> results = new HashMap<>();
        Stream.of(type.raw().getMethods())
                .filter(method -> method.getParameterCount() == 0)
                .sorted(Comparator.comparing(Method::getName))
                .forEach(getter -> results.put(
                        getter.getName(),
                        values.of(getter, type.member(getter.getGenericReturnType(), getter.getDeclaringClass()))));
        results.put("hashCode", 0);
        results.put("equals", false);
        results.put("toString", "sample");
        return Proxy.newProxyInstance(
                type.raw().getClassLoader(),
                new Class<?>[] {type.raw()},
                (proxy, method, arguments) -> results.get(method.getName()));
    }
}
