package dev.dispatchkit.runtime.invocation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.runtime.exception.HttpMediaTypeNotAcceptableException;
import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.http.HttpStatus;
import dev.dispatchkit.runtime.http.ProblemDetail;
import dev.dispatchkit.runtime.http.Resource;
import dev.dispatchkit.runtime.http.SseEmitter;
import dev.dispatchkit.runtime.http.StreamingResponseBody;
import dev.dispatchkit.runtime.protocol.Accept;
import dev.dispatchkit.runtime.protocol.Content;
import dev.dispatchkit.runtime.protocol.FileTypes;
import dev.dispatchkit.runtime.protocol.MediaType;
import dev.dispatchkit.runtime.protocol.ShallowTags;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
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
        HttpServletRequest request = call.getRequest();
        HttpServletResponse response = call.getResponse();
        // Undertow goes on giving a type that a reset has removed.
        String preset = response.containsHeader("Content-Type") ? response.getContentType() : null;
        if (value instanceof String text && preset == null && call.offers().isEmpty()) {
            // The commonest answer, with nothing to negotiate.
            response.setContentType("text/plain;charset=UTF-8");
            send(text.getBytes(UTF_8), response);
        } else if (value instanceof SseEmitter emitter) {
            EventStreams.begin(emitter, call, json);
        } else if (value instanceof ProblemDetail problem) {
            response.setContentType(requireNonNullElse(preset, Problems.TYPE));
            send(json.mapper().writeValueAsBytes(Problems.members(problem, request.getRequestURI())), response);
        } else if (value instanceof Resource resource) {
            download(resource, preset == null ? typeOf(resource, call) : preset, call);
        } else if (value instanceof StreamingResponseBody body) {
            response.setContentType(preset == null ? negotiate(value, call).toString() : preset);
            if (request.getMethod().equals("HEAD") && !ShallowTags.isDue(request, response)) {
                Content.endHead(request, response);
            } else {
                body.writeTo(response.getOutputStream());
            }
        } else {
            writeWhole(value, preset, call);
        }
    }

    private void writeWhole(Object value, @Nullable String preset, Call call) throws IOException {
        MediaType type =
                preset == null ? negotiate(value, call) : requireNonNullElse(MediaType.parse(preset), MediaType.BYTES);
        boolean needsCharset = value instanceof CharSequence
                && !type.isJson()
                && !type.parameters().containsKey("charset");
        if (preset == null || needsCharset) {
            call.getResponse().setContentType(needsCharset ? type + ";charset=UTF-8" : type.toString());
        }
        send(encode(value, type), call.getResponse());
    }

    private static void send(byte[] bytes, HttpServletResponse response) throws IOException {
        response.setContentLength(bytes.length);
        response.getOutputStream().write(bytes);
    }

    private static String typeOf(Resource resource, Call call) {
        String name = resource.getFilename();
        return name == null || !call.offers().isEmpty()
                ? negotiate(resource, call).toString()
                : FileTypes.of(name, call.getRequest().getServletContext());
    }

    private static void download(Resource resource, String type, Call call) throws IOException {
        if (!resource.exists()) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND);
        }
        String declared = call.getResponse().getHeader("Content-Length");
        new Content(
                        declared == null ? resource.contentLength() : Long.parseLong(declared),
                        resource.lastModified(),
                        resource::getInputStream)
                .send(type, call.getRequest(), call.getResponse());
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
                : value instanceof byte[] || value instanceof Resource || value instanceof StreamingResponseBody
                        ? FOR_BYTES
                        : FOR_OBJECTS;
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
