package dev.dispatchkit.runtime.invocation;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.runtime.annotation.Order;
import dev.dispatchkit.runtime.annotation.ResponseStatus;
import dev.dispatchkit.runtime.http.HttpStatus;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds annotations through superclasses, interfaces and short forms, and reads their attributes by name. */
public final class Annotations {
    private Annotations() {}

    /** The annotation of that type on the element, or a short form of it such as {@code @GetMapping}. */
    public static Optional<Annotation> find(AnnotatedElement element, Class<? extends Annotation> type) {
        Stream<AnnotatedElement> places = element instanceof Class<?> owner
                ? hierarchy(owner).map(AnnotatedElement.class::cast)
                : Stream.of(element);
        return places.flatMap(place -> all(place, type).stream()).findFirst();
    }

    /** Every annotation on the element itself that is of that type, or a short form of it. */
    public static List<Annotation> all(AnnotatedElement element, Class<? extends Annotation> type) {
        return Stream.of(element.getDeclaredAnnotations())
                .filter(found ->
                        type.isInstance(found) || found.annotationType().isAnnotationPresent(type))
                .toList();
    }

    /** An attribute of the annotation, or else of the annotation that it is a short form of. */
    public static <T> T attribute(Annotation annotation, Class<? extends Annotation> full, String name, Class<T> type) {
        boolean own = Stream.of(annotation.annotationType().getDeclaredMethods())
                .anyMatch(method -> method.getName().equals(name));
        Annotation holder =
                own ? annotation : requireNonNull(annotation.annotationType().getAnnotation(full));
        try {
            Method attribute = holder.annotationType().getMethod(name);
            attribute.setAccessible(true);
            return type.cast(attribute.invoke(holder));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot read " + name + " of " + annotation, e);
        }
    }

    /** The methods that have the annotation, each by its lowest annotated declaration, in a stable order. */
    public static List<Method> methods(Class<?> owner, Class<? extends Annotation> type) {
        Set<String> seen = new HashSet<>();
        List<Method> found = new ArrayList<>();
        hierarchy(owner).forEach(declarer -> {
            List<Method> annotated = Stream.of(declarer.getDeclaredMethods())
                    .filter(method -> !all(method, type).isEmpty())
                    .sorted(Comparator.comparing(Annotations::signature))
                    .toList();
            annotated.stream()
                    .filter(method -> !method.isBridge() && seen.add(signature(method)))
                    .forEach(found::add);
            // A bridge to an override hides the generic declaration above it.
            annotated.stream()
                    .filter(bridge -> bridge.isBridge()
                            && annotated.stream()
                                    .anyMatch(method -> !method.isBridge()
                                            && method.getName().equals(bridge.getName())))
                    .forEach(bridge -> seen.add(signature(bridge)));
        });
        return found;
    }

    /** The class's {@link Order}; without one it comes last. */
    public static int order(Object component) {
        Order order = component.getClass().getAnnotation(Order.class);
        return order == null ? Integer.MAX_VALUE : order.value();
    }

    /** The one of {@code value} and {@code code} that was given. */
    public static HttpStatus status(ResponseStatus annotation) {
        return annotation.value() == HttpStatus.INTERNAL_SERVER_ERROR ? annotation.code() : annotation.value();
    }

    private static String signature(Method method) {
        return method.getName() + Arrays.toString(method.getParameterTypes());
    }

    private static Stream<Class<?>> hierarchy(@Nullable Class<?> type) {
        if (type == null || type == Object.class) {
            return Stream.of();
        }
        return Stream.concat(
                        Stream.of(type),
                        Stream.concat(
                                hierarchy(type.getSuperclass()),
                                Stream.of(type.getInterfaces()).flatMap(Annotations::hierarchy)))
                .distinct();
    }
}
