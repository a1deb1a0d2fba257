package dev.dispatchkit.inspector.core.binding;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A parameter or a property, as the source code declares it.
 *
 * @param elementAnnotations the annotations on its type argument, as in {@code List<@Valid Line>}
 */
public record Declared(GenericType type, List<Annotation> annotations, List<Annotation> elementAnnotations) {
    public static Declared of(GenericType type) {
        return new Declared(type, List.of(), List.of());
    }

    public static Declared parameter(Class<?> controller, Parameter parameter) {
        return new Declared(
                GenericType.of(controller)
                        .member(
                                parameter.getParameterizedType(),
                                parameter.getDeclaringExecutable().getDeclaringClass()),
                List.of(parameter.getAnnotations()),
                ofElement(parameter.getAnnotatedType()));
    }

    /** Gathers the annotations of a property from its field and its getter, which are where Bean Validation looks. */
    public static Declared property(GenericType owner, String javaName, GenericType type) {
        Optional<Field> field = owner.fields().stream()
                .filter(one -> one.getName().equals(javaName))
                .findFirst();
        Stream<Method> getters = Stream.of(owner.raw().getMethods())
                .filter(method -> method.getParameterCount() == 0
                        && (method.getName().equalsIgnoreCase("get" + javaName)
                                || method.getName().equalsIgnoreCase("is" + javaName)));
        return new Declared(
                type,
                Stream.<AnnotatedElement>concat(field.stream(), getters)
                        .flatMap(member -> Stream.of(member.getAnnotations()))
                        .distinct()
                        .toList(),
                field.map(one -> ofElement(one.getAnnotatedType())).orElse(List.of()));
    }

    private static List<Annotation> ofElement(AnnotatedType type) {
        if (!(type instanceof AnnotatedParameterizedType generic)) {
            return List.of();
        }
        AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
        return List.of(arguments[arguments.length - 1].getAnnotations());
    }

    public Declared withType(GenericType other) {
        return new Declared(other, annotations, elementAnnotations);
    }

    public Declared withAnnotations(List<Annotation> others) {
        return new Declared(type, others, elementAnnotations);
    }

    /** Returns the declaration of this container's elements. */
    Declared element(GenericType elementType) {
        return new Declared(elementType, elementAnnotations, List.of());
    }

    boolean has(String annotation) {
        return AnnotationValues.find(annotations, annotation).isPresent();
    }
}
