package dev.dispatchkit.inspector.core.reflect;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.protocol.AnnotationDescriptor;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Formats a handler's annotations as in source code. Annotations that only map, inject or document are left out. */
public final class Annotations {
    private static final Pattern IGNORED = Pattern.compile(
            "(org\\.springframework\\.(web\\.(bind|service)|stereotype|context|boot|core|beans|lang|data\\.rest)|io\\.swagger|springfox|org\\.springdoc"
                    + "|org\\.eclipse\\.microprofile\\.openapi|com\\.github\\.xiaoymin|(jakarta|javax)\\.(ws\\.rs|inject)|org\\.jspecify|kotlin|scala|groovy|java|dev\\.dispatchkit\\.runtime)\\..*|.*\\.Enable\\w+");

    private Annotations() {}

    /** Returns the annotations of the class and then those of the method, each group in alphabetical order. */
    public static List<String> of(Class<?> type, Method method, Predicate<Annotation> wanted) {
        return on(type, method)
                .filter(wanted)
                .map(Annotations::written)
                .distinct()
                .toList();
    }

    /**
     * Returns the same annotations, each with its effect.
     *
     * @param readers gives the classes that might look for an annotation, such as aspects and interceptors
     */
    public static List<AnnotationDescriptor> described(
            Class<?> type, Method method, Predicate<Annotation> wanted, Supplier<Collection<Class<?>>> readers) {
        return on(type, method)
                .filter(wanted)
                .map(one -> new AnnotationDescriptor(written(one), AnnotationEffects.of(one.annotationType(), readers)))
                .distinct()
                .toList();
    }

    private static Stream<Annotation> on(Class<?> type, Method method) {
        return Stream.<AnnotatedElement>of(type, method)
                .flatMap(element -> Stream.of(element.getAnnotations())
                        .filter(Annotations::counts)
                        .sorted(Comparator.comparing(Annotations::written)));
    }

    private static boolean counts(Annotation annotation) {
        Class<? extends Annotation> type = annotation.annotationType();
        return type.getSimpleName().equals("ResponseStatus")
                || !IGNORED.matcher(type.getName()).matches();
    }

    /** Formats an annotation with those attributes that differ from their defaults. */
    private static String written(Annotation annotation) {
        String attributes = Stream.of(annotation.annotationType().getDeclaredMethods())
                .filter(attribute -> attribute.getParameterCount() == 0
                        && !Modifier.isStatic(attribute.getModifiers())
                        && attribute.trySetAccessible())
                .sorted(Comparator.comparing(Method::getName))
                .flatMap(attribute -> {
                    Object value = valueOf(attribute, annotation);
                    return Objects.deepEquals(value, attribute.getDefaultValue())
                            ? Stream.of()
                            : Stream.of((attribute.getName().equals("value") ? "" : attribute.getName() + " = ")
                                    + text(value));
                })
                .collect(joining(", "));
        return "@" + annotation.annotationType().getSimpleName() + (attributes.isEmpty() ? "" : "(" + attributes + ")");
    }

    private static Object valueOf(Method attribute, Annotation annotation) {
        try {
            return attribute.invoke(annotation);
        } catch (ReflectiveOperationException e) {
            return "?";
        }
    }

    private static String text(Object value) {
        if (value.getClass().isArray()) {
            List<String> items = IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> text(Array.get(value, i)))
                    .toList();
            return items.size() == 1 ? items.get(0) : "{" + String.join(", ", items) + "}";
        }
        if (value instanceof Annotation nested) {
            return written(nested);
        }
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        return value instanceof Class<?> type
                ? type.getSimpleName()
                : value instanceof String ? "\"" + value + "\"" : value.toString();
    }
}
