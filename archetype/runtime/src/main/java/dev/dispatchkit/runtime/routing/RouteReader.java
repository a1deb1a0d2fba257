package dev.dispatchkit.runtime.routing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.runtime.RequestCondition;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.annotation.CrossOrigin;
import dev.dispatchkit.runtime.annotation.RequestMapping;
import dev.dispatchkit.runtime.cors.CorsPolicy;
import dev.dispatchkit.runtime.invocation.Annotations;
import dev.dispatchkit.runtime.invocation.Invokers;
import dev.dispatchkit.runtime.path.PathPattern;
import dev.dispatchkit.runtime.protocol.Fields;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a method's mapping, joined with that of its class. */
final class RouteReader {
    private final Object controller;
    private final Method method;
    private final Optional<Annotation> outer;
    private final Optional<Annotation> inner;

    private RouteReader(Object controller, Method method) {
        this.controller = controller;
        this.method = method;
        outer = Annotations.find(controller.getClass(), RequestMapping.class);
        inner = Annotations.find(method, RequestMapping.class);
    }

    static Route read(Object controller, Method method, Invokers invokers, List<RequestCondition.Factory> factories) {
        try {
            return new RouteReader(controller, method).route(invokers, factories);
        } catch (StartupException e) {
            throw StartupException.in(method, e.getMessage());
        }
    }

    private Route route(Invokers invokers, List<RequestCondition.Factory> factories) {
        if (Annotations.all(method, RequestMapping.class).size() > 1) {
            throw new StartupException(
                    "it has several mapping annotations. Use one @RequestMapping, with several methods or paths");
        }
        List<PathPattern> patterns = patterns();
        for (String variable : Invokers.requiredVariables(method)) {
            patterns.stream()
                    .filter(pattern -> !pattern.variables().contains(variable))
                    .findFirst()
                    .ifPresent(pattern -> {
                        throw new StartupException("the pattern '" + pattern + "' has no variable '" + variable + "'");
                    });
        }
        Set<NameValue> headers = both("headers")
                .map(NameValue::parse)
                .filter(header -> !isOn(header, "Content-Type") && !isOn(header, "Accept"))
                .map(header -> new NameValue(header.name().toLowerCase(Locale.ROOT), header.value(), header.negated()))
                .collect(toSet());
        List<RequestCondition> custom = factories.stream()
                .map(factory -> factory.of(method))
                .filter(Objects::nonNull)
                .toList();
        if (custom.size() > 1) {
            throw new StartupException("it has " + custom.size() + " custom conditions, and may have one");
        }
        Conditions conditions = new Conditions(
                both("method").collect(Collectors.toCollection(LinkedHashSet::new)),
                both("params").map(NameValue::parse).collect(toSet()),
                headers,
                types("consumes", "Content-Type"),
                types("produces", "Accept"),
                custom.isEmpty() ? null : custom.get(0));
        List<CrossOrigin> cors = Stream.of(controller.getClass(), method)
                .flatMap(place -> Annotations.find(place, CrossOrigin.class).stream())
                .map(CrossOrigin.class::cast)
                .toList();
        return new Route(
                patterns,
                conditions,
                cors.isEmpty() ? null : new CorsPolicy(cors, conditions.methods()),
                invokers.prepare(controller, method));
    }

    private List<PathPattern> patterns() {
        List<String> joined = paths(outer).stream()
                .flatMap(prefix -> paths(inner).stream().map(path -> join(prefix, path)))
                .distinct()
                .toList();
        return (joined.equals(List.of("")) ? List.of("", "/") : joined)
                .stream().map(PathPattern::parse).toList();
    }

    private static List<String> paths(Optional<Annotation> mapping) {
        List<String> paths =
                Stream.concat(texts(mapping, "value"), texts(mapping, "path")).toList();
        return paths.isEmpty() ? List.of("") : paths;
    }

    /** A method's path takes the place of a star that ends its class's. */
    private static String join(String prefix, String path) {
        return path.isEmpty()
                ? prefix
                : prefix.replaceFirst("/\\*{0,2}$", "") + (path.startsWith("/") ? path : "/" + path);
    }

    private List<TypeCondition> types(String attribute, String header) {
        List<TypeCondition> own = types(inner, attribute, header);
        return own.isEmpty() ? types(outer, attribute, header) : own;
    }

    private static List<TypeCondition> types(Optional<Annotation> mapping, String attribute, String header) {
        Stream<String> fromHeaders = texts(mapping, "headers")
                .map(NameValue::parse)
                .filter(condition -> isOn(condition, header))
                .flatMap(condition -> Fields.split(requireNonNull(condition.value()), ',').stream()
                        .map(type -> (condition.negated() ? "!" : "") + type));
        return TypeCondition.parseAll(Stream.concat(fromHeaders, texts(mapping, attribute)));
    }

    private static boolean isOn(NameValue condition, String header) {
        return condition.value() != null && condition.name().equalsIgnoreCase(header);
    }

    private Stream<String> both(String attribute) {
        return Stream.concat(texts(outer, attribute), texts(inner, attribute));
    }

    private static Stream<String> texts(Optional<Annotation> mapping, String attribute) {
        return mapping.stream()
                .flatMap(annotation ->
                        Stream.of(Annotations.attribute(annotation, RequestMapping.class, attribute, Object[].class)))
                .map(String::valueOf);
    }
}
