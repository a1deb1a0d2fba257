package dev.dispatchkit.runtime.invocation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.runtime.ArgumentResolver;
import dev.dispatchkit.runtime.WebRequest;
import dev.dispatchkit.runtime.exception.HttpMediaTypeNotSupportedException;
import dev.dispatchkit.runtime.exception.HttpMessageNotReadableException;
import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.exchange.Bodies;
import dev.dispatchkit.runtime.http.HttpStatus;
import dev.dispatchkit.runtime.protocol.MediaType;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Parameter;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.type.TypeFactory;

/** An argument that is the request's body. */
final class BodyReader implements ArgumentResolver.Argument {
    private final Class<?> owner;
    private final Parameter parameter;
    private final boolean required;
    private final Json json;
    private final int maxBytes;

    /** Made on first use, as the mapper is. */
    private volatile @Nullable ObjectReader reader;

    BodyReader(Class<?> owner, Parameter parameter, boolean required, Json json, int maxBytes) {
        this.owner = owner;
        this.parameter = parameter;
        this.required = required;
        this.json = json;
        this.maxBytes = maxBytes;
    }

    @Override
    public @Nullable Object resolve(WebRequest call) {
        byte[] bytes = Bodies.read(call.getRequest(), maxBytes);
        Object value = bytes.length == 0 ? null : convert(bytes, call.getRequest());
        if (value == null && parameter.getType() == Optional.class) {
            return Optional.empty();
        }
        if (value == null && required) {
            throw new HttpMessageNotReadableException("The request needs a body.", null);
        }
        return value;
    }

    private @Nullable Object convert(byte[] bytes, HttpServletRequest request) {
        MediaType type = MediaType.ofBody(request);
        if (parameter.getType() == byte[].class) {
            return bytes;
        }
        boolean text = parameter.getType() == String.class;
        if (type == null || !(text || type.isJson())) {
            throw new HttpMediaTypeNotSupportedException(
                    request.getContentType(), text ? List.of() : List.of("application/json"));
        }
        Charset charset;
        try {
            charset = type.charset();
        } catch (IllegalArgumentException e) {
            throw new ResponseStatusException(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE, "The charset of the body is unknown.", e);
        }
        try {
            return text
                    ? charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString()
                    : parse(charset.equals(UTF_8) ? bytes : new String(bytes, charset).getBytes(UTF_8));
        } catch (CharacterCodingException e) {
            throw new HttpMessageNotReadableException("The body is not " + charset + " text.", e);
        }
    }

    private ObjectReader reader() {
        ObjectReader known = reader;
        if (known == null) {
            TypeFactory types = json.mapper().getTypeFactory();
            JavaType declarer = types.constructType(owner)
                    .findSuperType(parameter.getDeclaringExecutable().getDeclaringClass());
            known = json.mapper()
                    .readerFor(types.resolveMemberType(parameter.getParameterizedType(), declarer.getBindings()));
            reader = known;
        }
        return known;
    }

    private @Nullable Object parse(byte[] bytes) {
        try {
            return reader().readValue(bytes);
        } catch (InvalidDefinitionException e) {
            throw new IllegalStateException("No JSON can be read into " + parameter.getParameterizedType(), e);
        } catch (StreamConstraintsException e) {
            throw new HttpMessageNotReadableException(
                    "The JSON is nested too deeply, or has a value that is too long.", e);
        } catch (JacksonException e) {
            // Jackson's own message names classes of the application.
            String field = e.getPath().stream()
                    .map(step -> step.getPropertyName() == null ? "/" + step.getIndex() : "/" + step.getPropertyName())
                    .collect(joining());
            String line =
                    e.getLocation() == null ? "" : " in line " + e.getLocation().getLineNr();
            throw new HttpMessageNotReadableException(
                    "The body is not JSON of the expected shape" + (field.isEmpty() ? "" : " at " + field) + line + ".",
                    e);
        }
    }
}
