package dev.dispatchkit.runtime.invocation;

import dev.dispatchkit.runtime.ArgumentResolver;
import dev.dispatchkit.runtime.MultipartFile;
import dev.dispatchkit.runtime.RequestPath;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.WebRequest;
import dev.dispatchkit.runtime.annotation.CookieValue;
import dev.dispatchkit.runtime.annotation.MatrixVariable;
import dev.dispatchkit.runtime.annotation.PathVariable;
import dev.dispatchkit.runtime.annotation.RequestHeader;
import dev.dispatchkit.runtime.annotation.RequestParam;
import dev.dispatchkit.runtime.exception.MethodArgumentTypeMismatchException;
import dev.dispatchkit.runtime.exception.MissingServletRequestParameterException;
import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.http.HttpStatus;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An argument that is a path or matrix variable, a parameter, an upload, a header or a cookie: one or a list. */
final class NamedValue implements ArgumentResolver.Argument {
    private static final List<Class<? extends Annotation>> KINDS = List.of(
            PathVariable.class, MatrixVariable.class, RequestParam.class, RequestHeader.class, CookieValue.class);

    private final Annotation kind;
    private final String name;
    private final boolean required;
    private final @Nullable String fallback;
    private final Class<?> container;
    private final Class<?> element;
    private final boolean many;
    private final Function<String, Object> conversion;

    private NamedValue(Parameter parameter, Annotation kind) {
        this.kind = kind;
        name = name(parameter, kind);
        container = parameter.getType();
        many = container == List.class || container == Set.class || container.isArray();
        element = container.isArray()
                ? container.getComponentType()
                : many || container == Optional.class ? typeArgument(parameter) : container;
        conversion =
                Conversions.to(element == MultipartFile.class && kind instanceof RequestParam ? String.class : element);
        String given = kind instanceof PathVariable
                ? RequestParam.NO_DEFAULT
                : Annotations.attribute(kind, kind.annotationType(), "defaultValue", String.class);
        fallback = given.equals(RequestParam.NO_DEFAULT) ? null : given;
        required = container != Optional.class
                && fallback == null
                && Annotations.attribute(kind, kind.annotationType(), "required", Boolean.class);
        checkAbsence();
    }

    static Optional<ArgumentResolver.Argument> of(Parameter parameter) {
        return KINDS.stream()
                .filter(parameter::isAnnotationPresent)
                .findFirst()
                .map(kind -> new NamedValue(parameter, parameter.getAnnotation(kind)));
    }

    static String name(Parameter parameter, Annotation kind) {
        return Stream.of("value", "name")
                .map(attribute -> Annotations.attribute(kind, kind.annotationType(), attribute, String.class))
                .filter(given -> !given.isEmpty())
                .findFirst()
                .or(() -> parameter.isNamePresent() ? Optional.of(parameter.getName()) : Optional.empty())
                .orElseThrow(
                        () -> new StartupException(
                                "the names of its parameters are not in the class file. Compile with -parameters, or give the name in the annotation"));
    }

    private static Class<?> typeArgument(Parameter parameter) {
        if (parameter.getParameterizedType() instanceof ParameterizedType generic
                && generic.getActualTypeArguments()[0] instanceof Class<?> argument) {
            return argument;
        }
        throw new StartupException(
                "the parameter '" + parameter.getName() + "' needs a plain class as its type argument");
    }

    /** Finds at the start what would otherwise fail on the first request without the value. */
    private void checkAbsence() {
        try {
            if (!required && convert(List.of()).isEmpty() && container.isPrimitive() && container != boolean.class) {
                throw new StartupException("'" + name + "' is optional, and a " + container
                        + " cannot be absent. Give it a defaultValue, or use the wrapper type");
            }
        } catch (MethodArgumentTypeMismatchException e) {
            throw new StartupException("the defaultValue of '" + name + "' is not a valid " + element.getSimpleName());
        }
    }

    @Override
    public @Nullable Object resolve(WebRequest call) {
        List<?> values = element == MultipartFile.class ? Forms.files(call.getRequest(), name) : convert(texts(call));
        if (container == Optional.class) {
            return values.stream().findFirst();
        }
        if (values.isEmpty() && required) {
            throw kind instanceof RequestParam
                    ? new MissingServletRequestParameterException(name)
                    : new ResponseStatusException(
                            HttpStatus.BAD_REQUEST,
                            "The "
                                    + (kind instanceof CookieValue
                                            ? "cookie"
                                            : kind instanceof RequestHeader ? "header" : "variable of the path")
                                    + " '" + name + "' is required.");
        }
        if (values.isEmpty() && !(many && fallback != null)) {
            return container == boolean.class ? Boolean.FALSE : null;
        }
        return many ? gather(values) : values.get(0);
    }

    private List<String> texts(WebRequest call) {
        HttpServletRequest request = call.getRequest();
        if (kind instanceof PathVariable) {
            String value = call.getPathVariables().get(name);
            return value == null ? List.of() : List.of(value);
        }
        if (kind instanceof MatrixVariable) {
            return RequestPath.parameters(request, name);
        }
        if (kind instanceof CookieValue) {
            return Stream.ofNullable(request.getCookies())
                    .flatMap(Stream::of)
                    .filter(cookie -> cookie.getName().equals(name))
                    .map(Cookie::getValue)
                    .limit(1)
                    .toList();
        }
        return kind instanceof RequestParam ? Forms.values(request, name) : Collections.list(request.getHeaders(name));
    }

    /** An empty text is a value only for a {@code String}. */
    private List<Object> convert(List<String> given) {
        List<String> texts =
                fallback != null && (given.isEmpty() || given.equals(List.of(""))) ? List.of(fallback) : given;
        if (many && texts.size() == 1) {
            texts = texts.get(0).isEmpty()
                    ? List.of()
                    : Stream.of(texts.get(0).split(",", -1)).map(String::strip).toList();
        } else if (!many && texts.size() > 1) {
            texts = List.of(element == String.class ? String.join(",", texts) : texts.get(0));
        }
        List<Object> values = new ArrayList<>(texts.size());
        try {
            for (String text : texts) {
                if (element == String.class || !text.isBlank()) {
                    values.add(element == String.class ? text : conversion.apply(text.strip()));
                }
            }
        } catch (RuntimeException e) {
            throw new MethodArgumentTypeMismatchException(name, element, e);
        }
        return values;
    }

    private Object gather(List<?> values) {
        if (!container.isArray()) {
            return container == Set.class ? new LinkedHashSet<>(values) : values;
        }
        Object array = Array.newInstance(element, values.size());
        for (int i = 0; i < values.size(); i++) {
            Array.set(array, i, values.get(i));
        }
        return array;
    }
}
