package dev.dispatchkit.runtime.invocation;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.runtime.ArgumentResolver;
import dev.dispatchkit.runtime.RequestPath;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.WebRequest;
import dev.dispatchkit.runtime.annotation.CookieValue;
import dev.dispatchkit.runtime.annotation.MatrixVariable;
import dev.dispatchkit.runtime.annotation.PathVariable;
import dev.dispatchkit.runtime.annotation.RequestHeader;
import dev.dispatchkit.runtime.annotation.RequestParam;
import dev.dispatchkit.runtime.exception.HttpMediaTypeNotSupportedException;
import dev.dispatchkit.runtime.exception.MethodArgumentTypeMismatchException;
import dev.dispatchkit.runtime.exception.MissingServletRequestParameterException;
import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.http.HttpStatus;
import dev.dispatchkit.runtime.protocol.Percent;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.annotation.Annotation;
import java.lang.reflect.Parameter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private final Slot slot;

    private NamedValue(Parameter parameter, Annotation kind) {
        this.kind = kind;
        name = name(parameter, kind);
        slot = new Slot(
                name, parameter.getType(), parameter.getParameterizedType(), parameter, kind instanceof RequestParam);
        String given = kind instanceof PathVariable
                ? RequestParam.NO_DEFAULT
                : Annotations.attribute(kind, kind.annotationType(), "defaultValue", String.class);
        fallback = given.equals(RequestParam.NO_DEFAULT) ? null : given;
        required = parameter.getType() != Optional.class
                && fallback == null
                && !Nullness.isNullable(parameter)
                && Annotations.attribute(kind, kind.annotationType(), "required", Boolean.class);
        checkAbsence();
    }

    static Optional<ArgumentResolver.Argument> of(Parameter parameter) {
        return KINDS.stream()
                .filter(parameter::isAnnotationPresent)
                .findFirst()
                .map(kind -> parameter.getType() == Map.class
                        ? AllValues.of(parameter, kind)
                        : new NamedValue(parameter, parameter.getAnnotation(kind)));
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

    /** Finds at the start what would otherwise fail on the first request without the value. */
    private void checkAbsence() {
        try {
            if (!required && convert(List.of()).isEmpty() && !slot.mayBeAbsent()) {
                throw new StartupException("'" + name + "' is optional, and a " + slot.element()
                        + " cannot be absent. Give it a defaultValue, or use the wrapper type");
            }
        } catch (MethodArgumentTypeMismatchException e) {
            throw new StartupException("the defaultValue of '" + name + "' is not a valid "
                    + slot.element().getSimpleName());
        }
    }

    @Override
    public @Nullable Object resolve(WebRequest call) {
        if (slot.isUpload() && required && !Forms.isMultipart(call.getRequest())) {
            throw new HttpMediaTypeNotSupportedException(
                    call.getRequest().getContentType(), List.of("multipart/form-data"));
        }
        List<?> values = slot.isUpload() ? Forms.files(call.getRequest(), name) : convert(texts(call));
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
        return slot.fill(values, fallback != null);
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
                    .map(cookie -> decoded(cookie.getValue()))
                    .limit(1)
                    .toList();
        }
        return kind instanceof RequestParam ? Forms.values(request, name) : Collections.list(request.getHeaders(name));
    }

    /** No standard says how a cookie is encoded, so one that is not percent-encoded UTF-8 stays as it is. */
    private static String decoded(String cookie) {
        try {
            return Percent.decode(new String(cookie.getBytes(UTF_8), ISO_8859_1), UTF_8);
        } catch (IllegalArgumentException e) {
            return cookie;
        }
    }

    private List<Object> convert(List<String> given) {
        return slot.convert(
                fallback != null && (given.isEmpty() || given.equals(List.of(""))) ? List.of(fallback) : given);
    }
}
