package dev.dispatchkit.runtime.invocation;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.runtime.exception.HttpMediaTypeNotAcceptableException;
import dev.dispatchkit.runtime.protocol.Accept;
import dev.dispatchkit.runtime.protocol.MediaType;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a return value as the body. */
record BodyWriter(Json json) {
    private static final List<MediaType> FOR_TEXT = List.of(MediaType.TEXT);
    private static final List<MediaType> FOR_BYTES = List.of(MediaType.BYTES);
    private static final List<MediaType> FOR_OBJECTS =
            List.of(MediaType.JSON, new MediaType("application", "*+json", Map.of()));

    void write(@Nullable Object value, Call call) throws IOException {
        if (value == null) {
            return;
        }
        HttpServletResponse response = call.getResponse();
        // Undertow goes on giving a type that a reset has removed.
        String preset = response.containsHeader("Content-Type") ? response.getContentType() : null;
        MediaType type =
                preset == null ? negotiate(value, call) : requireNonNullElse(MediaType.parse(preset), MediaType.BYTES);
        boolean needsCharset = value instanceof CharSequence
                && !type.isJson()
                && !type.parameters().containsKey("charset");
        if (preset == null || needsCharset) {
            response.setContentType(needsCharset ? type + ";charset=UTF-8" : type.toString());
        }
        if (value instanceof InputStream stream) {
            stream.transferTo(response.getOutputStream());
            return;
        }
        byte[] bytes = encode(value, type);
        response.setContentLength(bytes.length);
        response.getOutputStream().write(bytes);
    }

    private byte[] encode(Object value, MediaType type) {
        if (value instanceof byte[] bytes) {
            return bytes;
        }
        if (value instanceof CharSequence text) {
            return text.toString().getBytes(type.charset());
        }
        if (!type.isJson()) {
            throw new IllegalStateException(
                    "A " + value.getClass().getName() + " can be written as JSON only, and not as " + type);
        }
        return json.mapper().writeValueAsBytes(value);
    }

    /**
     * Text and bytes keep their own type unless the mapping names another: the client must not be able to have echoed
     * input served as HTML. An error is sent whatever is accepted, so that its status is not lost.
     */
    private static MediaType negotiate(Object value, Call call) {
        List<MediaType> natural = value instanceof CharSequence
                ? FOR_TEXT
                : value instanceof byte[] || value instanceof InputStream ? FOR_BYTES : FOR_OBJECTS;
        boolean object = natural.size() > 1;
        if (call.offers().isEmpty() && !object) {
            return natural.get(0);
        }
        List<MediaType> offers = call.offers().isEmpty() ? natural : call.offers();
        MediaType chosen = Accept.of(call.getRequest()).choose(offers);
        if (chosen != null) {
            return chosen;
        }
        if (call.offers().isEmpty() && call.getResponse().getStatus() < HttpServletResponse.SC_BAD_REQUEST) {
            throw new HttpMediaTypeNotAcceptableException(List.of("application/json"));
        }
        return natural.get(0);
    }
}
