package dev.dispatchkit.inspector.core.binding;

import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes arrays, collections and maps of a declared type. */
final class Containers {
    private Containers() {}

    /** Returns a sequence with this one element, or an empty one if the element is null. */
    static Object sequence(GenericType type, @Nullable Object element) throws ReflectiveOperationException {
        if (type.raw().isArray()) {
            Object array = Array.newInstance(type.raw().componentType(), element == null ? 0 : 1);
            if (element != null) {
                Array.set(array, 0, element);
            }
            return array;
        }
        Object collection = create(
                type,
                List.of(
                        new ArrayList<>(),
                        new LinkedHashSet<>(),
                        new TreeSet<>(Comparator.comparingInt(System::identityHashCode)),
                        new ArrayDeque<>()));
        if (element != null) {
            Collection.class.getMethod("add", Object.class).invoke(collection, element);
        }
        return collection;
    }

    static Object map(GenericType type, Map<Object, Object> entries) throws ReflectiveOperationException {
        Object map = create(type, List.of(new LinkedHashMap<>(), new TreeMap<>(), new ConcurrentHashMap<>()));
        Map.class.getMethod("putAll", Map.class).invoke(map, entries);
        return map;
    }

    private static Object create(GenericType type, List<Object> ofJdk) throws ReflectiveOperationException {
        for (Object candidate : ofJdk) {
            if (type.raw().isInstance(candidate)) {
                return candidate;
            }
        }
        return type.raw().getConstructor().newInstance();
    }
}
