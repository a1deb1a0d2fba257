package dev.dispatchkit.inspector.spring.dryrun;

import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Makes an instance of the application's own class of principal, by filling each field with a plausible value. Only a
 * record's constructor runs.
 *
 * @param name the value of every text field, except one that holds a role
 * @param authorities the user's, as objects of Spring Security
 */
record SamplePrincipal(String name, List<Object> authorities) {
    /** A principal often wraps an entity, which may hold one more object. */
    private static final int MAX_DEPTH = 2;

    private static final SpringObjenesis OBJENESIS = new SpringObjenesis();
    private static final Pattern GOOD_STANDING =
            Pattern.compile("(?i).*(enabled|active|activated|non(expired|locked))");
    private static final Map<Class<?>, Object> CONSTANTS = Map.of(
            Long.class,
            1L,
            Integer.class,
            1,
            Short.class,
            (short) 1,
            Byte.class,
            (byte) 1,
            Double.class,
            1.0,
            Float.class,
            1.0f,
            Character.class,
            'a',
            UUID.class,
            new UUID(0, 1),
            Map.class,
            Map.of());

    Object of(Class<?> type) {
        return instance(type, 0);
    }

    private Object instance(Class<?> type, int depth) {
        if (type.isRecord()) {
            return record(type, depth);
        }
        Object instance = OBJENESIS.newInstance(type);
        for (Field field : new Reflected(instance).fields().keySet()) {
            value(field.getName(), field.getGenericType(), depth)
                    .ifPresent(value -> ReflectionUtils.setField(field, instance, value));
        }
        return instance;
    }

    private Object record(Class<?> type, int depth) {
        List<RecordComponent> components = List.of(type.getRecordComponents());
        try {
            Constructor<?> canonical = type.getDeclaredConstructor(
                    components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
            return BeanUtils.instantiateClass(
                    canonical,
                    components.stream()
                            .map(one -> value(one.getName(), one.getGenericType(), depth)
                                    .orElse(null))
                            .toArray());
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException("Every record has a canonical constructor", e);
        }
    }

    private Optional<?> value(String field, Type declared, int depth) {
        ResolvableType generic = ResolvableType.forType(declared);
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(generic.toClass());
        if (type == String.class) {
            boolean role = field.matches("(?i).*(role|authority)s?");
            return Optional.of(
                    role ? authorities.stream().map(String::valueOf).findFirst().orElse("NONE") : name);
        }
        if (type == Boolean.class) {
            return Optional.of(GOOD_STANDING.matcher(field).matches());
        }
        if (type == Collection.class || type == List.class || type == Set.class) {
            Class<?> element = generic.asCollection().getGeneric().toClass();
            List<Object> items =
                    authorities.stream().filter(element::isInstance).toList();
            return Optional.of(type == Set.class ? new LinkedHashSet<>(items) : items);
        }
        return type.isEnum() ? constantForRole(type) : other(type, depth);
    }

    private Optional<?> other(Class<?> type, int depth) {
        boolean concrete = !Modifier.isAbstract(type.getModifiers());
        return concrete && depth < MAX_DEPTH && Names.isOwn(type)
                ? Optional.of(instance(type, depth + 1))
                : Optional.ofNullable(CONSTANTS.get(type));
    }

    /** Any other constant would give the user a role or a state that it does not have. */
    private Optional<?> constantForRole(Class<?> type) {
        Set<String> held = authorities.stream().map(String::valueOf).collect(toSet());
        return Stream.of(type.getEnumConstants())
                .filter(constant -> held.contains(((Enum<?>) constant).name())
                        || held.contains("ROLE_" + ((Enum<?>) constant).name()))
                .findFirst();
    }
}
