package dev.dispatchkit.inspector.core.binding;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Reads annotations by name, because the libraries that define them may be absent or of any version. */
public final class AnnotationValues {
    private AnnotationValues() {}

    public static Optional<Annotation> find(Collection<Annotation> annotations, String simpleName) {
        return annotations.stream()
                .filter(one -> nameOf(one).equals(simpleName))
                .findFirst();
    }

    public static String nameOf(Annotation annotation) {
        return annotation.annotationType().getSimpleName();
    }

    /** Returns the value of an attribute. The result holds null if the annotation has no such attribute. */
    public static Reflected attribute(Annotation annotation, String name) {
        try {
            Method attribute = annotation.annotationType().getDeclaredMethod(name);
            return new Reflected(attribute.trySetAccessible() ? attribute.invoke(annotation) : null);
        } catch (ReflectiveOperationException e) {
            return new Reflected(null);
        }
    }

    /** Returns a text attribute of the named annotation, unless the annotation is absent or the text is empty. */
    public static Optional<String> text(Collection<Annotation> annotations, String simpleName, String attribute) {
        return find(annotations, simpleName)
                .map(one -> attribute(one, attribute))
                .filter(Reflected::isPresent)
                .map(Reflected::text)
                .filter(text -> !text.isEmpty());
    }

    /** Returns the classes that the attribute {@code value} of the named annotation lists. */
    public static List<Class<?>> classes(Collection<Annotation> annotations, String simpleName) {
        return find(annotations, simpleName).map(one -> classes(one, "value")).orElse(List.of());
    }

    static List<Class<?>> classes(Annotation annotation, String attribute) {
        return attribute(annotation, attribute).items().stream()
                .<Class<?>>map(one -> (Class<?>) one.as(Object.class))
                .toList();
    }
}
