package dev.dispatchkit.inspector.core.binding;

import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Java type whose type variables have been resolved, such as {@code List<Order>}.
 *
 * @param arguments empty for a raw type; for an array, the arguments of its component type
 */
public record GenericType(Class<?> raw, List<GenericType> arguments) {
    public static final GenericType OBJECT = of(Object.class);

    public static GenericType of(Class<?> type) {
        return new GenericType(type, List.of());
    }

    /** Resolves the type of a member that this type has, or inherits from the declaring class. */
    public GenericType member(Type declared, Class<?> declaring) {
        return as(declaring).resolve(declared);
    }

    private GenericType resolve(Type type) {
        if (type instanceof ParameterizedType generic) {
            return new GenericType(
                    (Class<?>) generic.getRawType(),
                    Stream.of(generic.getActualTypeArguments())
                            .map(this::resolve)
                            .toList());
        }
        if (type instanceof GenericArrayType array) {
            GenericType component = resolve(array.getGenericComponentType());
            return new GenericType(component.raw.arrayType(), component.arguments);
        }
        if (type instanceof WildcardType wildcard) {
            return resolve(wildcard.getUpperBounds()[0]);
        }
        if (type instanceof TypeVariable<?> variable) {
            int index = List.of(raw.getTypeParameters()).indexOf(variable);
            boolean given = index >= 0
                    && index < arguments.size()
                    && !arguments.get(index).equals(OBJECT);
            return given ? arguments.get(index) : of(erasure(variable));
        }
        return of((Class<?>) type);
    }

    private static Class<?> erasure(Type type) {
        if (type instanceof TypeVariable<?> variable) {
            return erasure(variable.getBounds()[0]);
        }
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    private GenericType as(Class<?> supertype) {
        if (raw == supertype) {
            return this;
        }
        return supertypes()
                .filter(one -> supertype.isAssignableFrom(one.raw))
                .findFirst()
                .map(one -> one.as(supertype))
                .orElseGet(() -> of(supertype));
    }

    private Stream<GenericType> supertypes() {
        return Stream.concat(Stream.ofNullable(raw.getGenericSuperclass()), Stream.of(raw.getGenericInterfaces()))
                .map(this::resolve);
    }

    /** Returns a type argument of this type, or {@link #OBJECT} if the type is raw. */
    public GenericType argument(int index) {
        return index < arguments.size() ? arguments.get(index) : OBJECT;
    }

    public boolean isA(Class<?> type) {
        return type.isAssignableFrom(raw);
    }

    /** Returns whether the class or one of its supertypes has this name. The name may be of a class that is absent. */
    public boolean isA(String className) {
        return raw.getName().equals(className) || supertypes().anyMatch(one -> one.isA(className));
    }

    /** Returns the class, with a primitive type replaced by its wrapper. */
    public Class<?> boxed() {
        return MethodType.methodType(raw).wrap().returnType();
    }

    /** Returns whether this is an array or a collection. An array of bytes counts as a single value. */
    public boolean isSequence() {
        return (raw.isArray() && raw != byte[].class) || isA(Collection.class) || raw == Iterable.class;
    }

    /** Returns the type of the elements of a sequence. */
    public GenericType element() {
        return raw.isArray()
                ? new GenericType(raw.componentType(), arguments)
                : as(Iterable.class).argument(0);
    }

    public GenericType mapKey() {
        return as(Map.class).argument(0);
    }

    public GenericType mapValue() {
        return as(Map.class).argument(1);
    }

    /** Returns the type within an {@link Optional}, and any other type itself. */
    public GenericType withoutOptional() {
        return raw == Optional.class || raw.getSimpleName().equals("JsonNullable") ? argument(0) : this;
    }

    public boolean isOfJdk() {
        return raw.getModule().isNamed() && raw.getName().matches("(java|javax|jdk|sun|org\\.w3c)\\..*");
    }

    /** Returns the instance fields of the class and its superclasses, except those of the JDK's classes. */
    public List<Field> fields() {
        return Stream.<Class<?>>iterate(raw, type -> type != null && !of(type).isOfJdk(), Class::getSuperclass)
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                .toList();
    }

    /** Returns this type in the form that JSON libraries take. */
    public Type toType() {
        return arguments.isEmpty() || raw.isArray() ? raw : new Parameterized(this);
    }

    @Override
    public String toString() {
        return raw.getName() + (arguments.isEmpty() ? "" : arguments.toString());
    }

    private record Parameterized(GenericType type) implements ParameterizedType {
        @Override
        public Type[] getActualTypeArguments() {
            return type.arguments.stream().map(GenericType::toType).toArray(Type[]::new);
        }

        @Override
        public Type getRawType() {
            return type.raw;
        }

        @Override
        public @Nullable Type getOwnerType() {
            return type.raw.getDeclaringClass();
        }
    }
}
