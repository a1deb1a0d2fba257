package dev.dispatchkit.inspector.rest;

import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.inspector.core.reflect.Names;
import jakarta.annotation.Priority;
import jakarta.ws.rs.NameBinding;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The resource methods, request filters and exception mappers of one application, as the API's annotations declare them. */
final class Resources {
    /** Matches an implementation's built-in providers, which change between its releases. */
    private static final Pattern BUILT_IN = Pattern.compile(
            "(org\\.(glassfish|jboss|apache\\.cxf|springframework)|dev\\.resteasy|com\\.fasterxml|tools\\.jackson|dev\\.dispatchkit\\.inspector)\\..*");

    final List<Endpoint> endpoints;

    /** The exception mappers, by the type of exception that each handles. */
    final Map<Class<?>, Class<?>> mappers = new LinkedHashMap<>();

    private final List<Class<?>> filters;

    /** @param parts the classes and instances that are registered with the application */
    Resources(Stream<?> parts) {
        List<Class<?>> types = parts.<Class<?>>map(
                        part -> written(part instanceof Class<?> type ? type : part.getClass()))
                .distinct()
                .filter(type -> !isBuiltIn(type))
                .sorted(Comparator.<Class<?>>comparingInt(Resources::priority).thenComparing(Class::getName))
                .toList();
        endpoints = types.stream().flatMap(type -> Endpoint.of(type).stream()).toList();
        filters = types.stream()
                .filter(ContainerRequestFilter.class::isAssignableFrom)
                .sorted(Comparator.comparing(type -> !type.isAnnotationPresent(PreMatching.class)))
                .toList();
        types.stream()
                .filter(ExceptionMapper.class::isAssignableFrom)
                .forEach(mapper -> Stream.of(mapper.getMethods())
                        .filter(one -> one.getName().equals("toResponse") && one.getParameterCount() == 1)
                        .<Class<?>>map(one -> one.getParameterTypes()[0])
                        .reduce((one, other) -> one.isAssignableFrom(other) ? other : one)
                        .ifPresent(taken -> mappers.putIfAbsent(taken, mapper)));
    }

    static boolean isBuiltIn(Class<?> type) {
        return BUILT_IN.matcher(type.getName()).matches();
    }

    private static Class<?> written(Class<?> type) {
        return type.getName().contains("$$") && !type.isHidden() ? written(type.getSuperclass()) : type;
    }

    private static int priority(Class<?> type) {
        return Optional.ofNullable(type.getAnnotation(Priority.class))
                .map(Priority::value)
                .orElse(Priorities.USER);
    }

    /**
     * Returns the global filters and those that are name-bound to the method. Filters that a dynamic feature adds are
     * not found.
     */
    List<String> filters(Optional<Endpoint> endpoint) {
        Set<Class<?>> bindings = endpoint.stream()
                .flatMap(Endpoint::annotations)
                .map(Annotation::annotationType)
                .collect(toSet());
        return filters.stream()
                .filter(filter -> filter.isAnnotationPresent(PreMatching.class)
                        || (endpoint.isPresent()
                                && Stream.of(filter.getAnnotations())
                                        .map(Annotation::annotationType)
                                        .filter(kind -> kind.isAnnotationPresent(NameBinding.class))
                                        .allMatch(bindings::contains)))
                .map(Names::of)
                .toList();
    }

    /** Returns the name of the mapper for the closest supertype of the exception, or an empty string. */
    String mapper(Class<?> thrown) {
        return Stream.<Class<?>>iterate(thrown, Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Stream.ofNullable(mappers.get(type)))
                .findFirst()
                .map(Names::of)
                .orElse("");
    }

    /**
     * Finds the endpoint that the implementation has chosen. The given type may be a proxy, or the interface that
     * carries the annotations.
     */
    Optional<Endpoint> find(Class<?> type, Method method) {
        return endpoints.stream()
                .filter(one -> (one.type().isAssignableFrom(type) || type.isAssignableFrom(one.type()))
                        && Endpoint.overrides(one.method(), method))
                .min(Comparator.comparing(one -> one.type() != type));
    }
}
