package dev.dispatchkit.runtime.invocation;

import dev.dispatchkit.runtime.MultipartFile;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.annotation.DateTimeFormat;
import dev.dispatchkit.runtime.exception.MethodArgumentTypeMismatchException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A parameter or a record's component that takes texts or uploads: one, an {@link Optional}, or several. */
final class Slot {
    private final String name;
    private final Class<?> container;
    private final Class<?> element;
    private final boolean many;
    private final Function<String, Object> conversion;

    Slot(String name, Class<?> container, Type generic, AnnotatedElement place, boolean takesUploads) {
        this.name = name;
        this.container = container;
        many = container == List.class || container == Set.class || container.isArray();
        element = container.isArray()
                ? container.getComponentType()
                : many || container == Optional.class ? typeArgument(name, generic) : container;
        conversion = Conversions.to(
                takesUploads && isUpload() ? String.class : element, place.getAnnotation(DateTimeFormat.class));
    }

    private static Class<?> typeArgument(String name, Type type) {
        if (type instanceof ParameterizedType generic
                && generic.getActualTypeArguments()[0] instanceof Class<?> argument) {
            return argument;
        }
        throw new StartupException("the parameter '" + name + "' needs a plain class as its type argument");
    }

    String name() {
        return name;
    }

    Class<?> element() {
        return element;
    }

    boolean isUpload() {
        return element == MultipartFile.class;
    }

    /** A boolean that is absent is false. */
    boolean mayBeAbsent() {
        return !container.isPrimitive() || container == boolean.class;
    }

    /** An empty text is a value only for a {@code String}. */
    List<Object> convert(List<String> given) {
        List<String> texts = given;
        if (many && texts.size() == 1) {
            texts = texts.get(0).isEmpty()
                    ? List.of()
                    : Stream.of(texts.get(0).split(",", -1)).map(String::strip).toList();
        } else if (!many && texts.size() > 1) {
            texts = List.of(element == String.class ? String.join(",", texts) : texts.get(0));
        }
        List<Object> values = new ArrayList<>(texts.size());
        try {
            for (String text : texts) {
                if (element == String.class || !text.isBlank()) {
                    values.add(element == String.class ? text : conversion.apply(text.strip()));
                }
            }
        } catch (RuntimeException e) {
            throw new MethodArgumentTypeMismatchException(name, element, e);
        }
        return values;
    }

    /**
     * The argument that holds the values.
     *
     * @param given whether no values are an empty list, and not null
     */
    @Nullable
    Object fill(List<?> values, boolean given) {
        if (container == Optional.class) {
            return values.stream().findFirst();
        }
        if (values.isEmpty() && !(many && given)) {
            return container == boolean.class ? Boolean.FALSE : null;
        }
        return many ? gather(values) : values.get(0);
    }

    private Object gather(List<?> values) {
        if (!container.isArray()) {
            return container == Set.class ? new LinkedHashSet<>(values) : values;
        }
        Object array = Array.newInstance(element, values.size());
        for (int i = 0; i < values.size(); i++) {
            Array.set(array, i, values.get(i));
        }
        return array;
    }
}
