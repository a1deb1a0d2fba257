package dev.dispatchkit.runtime.recovery;

import dev.dispatchkit.runtime.annotation.ControllerAdvice;
import dev.dispatchkit.runtime.invocation.Annotations;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The controllers that an advice serves. One of its selectors is enough; with none it serves every request. */
final class AdviceScope {
    private final List<Predicate<Class<?>>> selectors = new ArrayList<>();

    AdviceScope(Object advice) {
        Annotation annotation =
                Annotations.find(advice.getClass(), ControllerAdvice.class).orElseThrow();
        Stream.concat(
                        values(annotation, "basePackages").map(String::valueOf),
                        types(annotation, "basePackageClasses").map(Class::getPackageName))
                .forEach(name -> selectors.add(type -> type.getName().startsWith(name + ".")));
        types(annotation, "assignableTypes").forEach(supertype -> selectors.add(supertype::isAssignableFrom));
        types(annotation, "annotations")
                .forEach(marker -> selectors.add(type -> Annotations.find(type, marker.asSubclass(Annotation.class))
                        .isPresent()));
    }

    private static Stream<Object> values(Annotation annotation, String name) {
        return Stream.of(Annotations.attribute(annotation, ControllerAdvice.class, name, Object[].class));
    }

    private static Stream<Class<?>> types(Annotation annotation, String name) {
        return values(annotation, name).map(value -> (Class<?>) value);
    }

    boolean isEverything() {
        return selectors.isEmpty();
    }

    boolean covers(Class<?> controller) {
        return isEverything() || selectors.stream().anyMatch(selector -> selector.test(controller));
    }
}
