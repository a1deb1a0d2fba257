package dev.dispatchkit.inspector.rest;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.inspector.core.reflect.Names;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A resource method, as its annotations declare it.
 *
 * @param path the templates of the root class, of each sub-resource locator on the way, and of the method itself
 * @param verb the HTTP method, or empty for a locator whose result is known only after it has run
 * @param declared the method that carries the annotations, which may belong to an interface
 * @param locator the name of the first sub-resource locator on the way, or empty
 */
record Endpoint(List<Template> path, String verb, Class<?> type, Method method, Method declared, String locator) {
    /** Returns all endpoints that a root resource class leads to, or an empty list for any other class. */
    static List<Endpoint> of(Class<?> root) {
        return onClass(root, Path.class)
                .map(path -> within(root, List.of(Template.of(path.value())), "", Set.of(root)))
                .orElse(List.of());
    }

    private static List<Endpoint> within(Class<?> type, List<Template> above, String locator, Set<Class<?>> entered) {
        List<Endpoint> all = new ArrayList<>();
        for (Method method : Stream.of(type.getMethods())
                .filter(one -> !one.isBridge())
                .sorted(Comparator.comparing(Method::toString))
                .toList()) {
            declaration(type, method).ifPresent(declared -> {
                Optional<Template> own =
                        Optional.ofNullable(declared.getAnnotation(Path.class)).map(path -> Template.of(path.value()));
                String verb = verb(declared).orElse("");
                List<Template> path = Stream.concat(
                                above.stream(),
                                own
                                        .filter(one -> verb.isEmpty()
                                                || !one.spelling().isEmpty())
                                        .stream())
                        .toList();
                Endpoint endpoint = new Endpoint(
                        path,
                        verb,
                        type,
                        method,
                        declared,
                        locator.isEmpty() && verb.isEmpty() ? Names.of(type) + "." + method.getName() : locator);
                Class<?> result = method.getReturnType();
                List<Endpoint> below = verb.isEmpty() && !entered.contains(result)
                        ? within(
                                result,
                                path,
                                endpoint.locator,
                                Stream.concat(entered.stream(), Stream.of(result))
                                        .collect(toSet()))
                        : List.of();
                all.addAll(below.isEmpty() ? List.of(endpoint) : below);
            });
        }
        return all;
    }

    /** A method without Jakarta REST annotations inherits those of the method that it overrides. */
    private static Optional<Method> declaration(Class<?> type, Method method) {
        return Stream.concat(
                        Stream.of(method),
                        lineage(type)
                                .flatMap(one -> Stream.of(one.getDeclaredMethods()))
                                .filter(one -> overrides(method, one)))
                .filter(one -> one.isAnnotationPresent(Path.class) || verb(one).isPresent())
                .findFirst();
    }

    static boolean overrides(Method method, Method other) {
        return method.getName().equals(other.getName())
                && method.getParameterCount() == other.getParameterCount()
                && IntStream.range(0, method.getParameterCount())
                        .allMatch(i -> method.getParameterTypes()[i] == other.getParameterTypes()[i]
                                || other.getGenericParameterTypes()[i] instanceof TypeVariable<?>);
    }

    private static Optional<String> verb(Method method) {
        return Stream.of(method.getAnnotations())
                .flatMap(one -> Stream.ofNullable(one.annotationType().getAnnotation(HttpMethod.class)))
                .map(HttpMethod::value)
                .findFirst();
    }

    private static Stream<Class<?>> lineage(Class<?> type) {
        return Stream.concat(
                Stream.of(type),
                Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                        .flatMap(Endpoint::lineage));
    }

    static <A extends Annotation> Optional<A> onClass(Class<?> type, Class<A> kind) {
        return lineage(type)
                .flatMap(one -> Stream.ofNullable(one.getAnnotation(kind)))
                .findFirst();
    }

    /** Returns the annotation from the method, or else from its class. */
    <A extends Annotation> Optional<A> annotation(Class<A> kind) {
        return Optional.ofNullable(declared.getAnnotation(kind)).or(() -> onClass(type, kind));
    }

    Stream<Annotation> annotations() {
        return Stream.<AnnotatedElement>concat(Stream.of(method, declared), lineage(type))
                .flatMap(one -> Stream.of(one.getAnnotations()));
    }

    List<String> consumes() {
        return types(annotation(Consumes.class).map(Consumes::value));
    }

    List<String> produces() {
        return types(annotation(Produces.class).map(Produces::value));
    }

    private static List<String> types(Optional<String[]> values) {
        return values.stream()
                .flatMap(Stream::of)
                .flatMap(value -> Stream.of(value.split(",")))
                .map(one -> one.replaceFirst(";.*", "").strip().toLowerCase(Locale.ROOT))
                .filter(one -> !one.equals("*/*"))
                .toList();
    }

    String pattern() {
        return path.stream().map(Template::spelling).collect(joining()) + (verb.isEmpty() ? "/**" : "");
    }

    String name() {
        return Names.of(
                Names.of(type),
                method,
                Stream.of(type.getMethods())
                                .filter(one -> !one.isBridge() && one.getName().equals(method.getName()))
                                .count()
                        > 1);
    }
}
