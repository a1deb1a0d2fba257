package dev.dispatchkit.inspector.core.binding;

import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.RealBody;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks into the object that a real handler has returned, to tell its structure from its data. No getter is called. */
public final class RealBodies {
    private static final int MAX_OBJECTS = 20_000;

    private final Set<String> emptyNames = new TreeSet<>();
    private final Set<String> dataKeys = new TreeSet<>();
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Deque<Object> open = new ArrayDeque<>();

    private RealBodies() {}

    public static RealBody of(Object body) {
        RealBodies walk = new RealBodies();
        walk.open.add(body);
        while (!walk.open.isEmpty() && walk.seen.size() < MAX_OBJECTS) {
            Object next = walk.open.remove();
            if (walk.seen.add(next)) {
                walk.visit(next);
            }
        }
        return new RealBody(List.copyOf(walk.emptyNames), List.copyOf(walk.dataKeys));
    }

    private void visit(Object value) {
        GenericType type = GenericType.of(value.getClass());
        if (type.raw().getName().startsWith("org.hibernate.")) {
            // To look into a lazy collection would load it.
            return;
        }
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, entry) -> {
                if (!(key instanceof String text && Names.isLiteral(text))) {
                    dataKeys.add(String.valueOf(key));
                }
                note(List.of(String.valueOf(key)), entry);
            });
        } else if (type.isSequence()) {
            new Reflected(value)
                    .items().stream().filter(Reflected::isPresent).forEach(item -> open.add(item.as(Object.class)));
        } else if (value instanceof Optional<?> optional) {
            optional.ifPresent(open::add);
        } else if (!type.isOfJdk() && !type.isA(Enum.class)) {
            noteOtherForms(type.raw());
            new Reflected(value).fields().forEach((field, held) -> note(namesOf(field), held.value()));
        }
    }

    /** Which form a polymorphic value takes depends on the data, so the fields of its other forms may be absent. */
    private void noteOtherForms(Class<?> type) {
        if (!seen.add(type)) {
            return;
        }
        Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(supertype -> !GenericType.of(supertype).isOfJdk())
                .forEach(this::noteOtherForms);
        List<Class<?>> forms = Instances.formsOf(type);
        if (forms.size() > 1) {
            forms.forEach(form -> GenericType.of(form).fields().forEach(field -> emptyNames.addAll(namesOf(field))));
        }
    }

    private static List<String> namesOf(Field field) {
        List<Annotation> annotations = List.of(field.getAnnotations());
        return Stream.concat(
                        Stream.of(field.getName()),
                        Stream.of("JsonProperty", "SerializedName")
                                .flatMap(name -> AnnotationValues.text(annotations, name, "value").stream()))
                .toList();
    }

    private void note(List<String> names, @Nullable Object value) {
        if (value == null || isEmpty(value)) {
            emptyNames.addAll(names);
        } else {
            open.add(value);
        }
    }

    /** These are the values that Jackson leaves out with {@code NON_EMPTY} or {@code NON_DEFAULT}. */
    private static boolean isEmpty(Object value) {
        if (value.getClass().getName().startsWith("org.hibernate.")) {
            return true;
        }
        return List.of("", false, Optional.empty()).contains(value)
                || (value instanceof Number number && number.doubleValue() == 0)
                || (value instanceof Collection<?> items && items.isEmpty())
                || (value instanceof Map<?, ?> map && map.isEmpty());
    }
}
