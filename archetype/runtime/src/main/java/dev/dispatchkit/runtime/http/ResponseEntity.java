package dev.dispatchkit.runtime.http;

import dev.dispatchkit.runtime.protocol.EntityTags;
import dev.dispatchkit.runtime.protocol.HttpDates;
import java.net.URI;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A whole answer. If it is a 200 to a GET or HEAD, the request's preconditions are evaluated against its validators. */
public final class ResponseEntity<T> {
    private final int status;
    private final Map<String, List<String>> headers;
    private final @Nullable T body;

    private ResponseEntity(int status, Map<String, List<String>> headers, @Nullable T body) {
        this.status = status;
        this.headers = headers;
        this.body = body;
    }

    static int checked(int status) {
        if (status < 200 || status > 599) {
            throw new IllegalArgumentException(status + " is not the status of a final answer");
        }
        return status;
    }

    public static BodyBuilder status(int status) {
        return new BodyBuilder(checked(status));
    }

    public static BodyBuilder status(HttpStatus status) {
        return status(status.value());
    }

    public static BodyBuilder ok() {
        return status(HttpStatus.OK);
    }

    public static <T> ResponseEntity<T> ok(@Nullable T body) {
        return ok().body(body);
    }

    /** 200 with the value, or 404. */
    public static <T> ResponseEntity<T> of(Optional<T> body) {
        return body.isPresent() ? ok(body.get()) : notFound().build();
    }

    public static BodyBuilder created(URI location) {
        return status(HttpStatus.CREATED).header("Location", location.toASCIIString());
    }

    public static BodyBuilder accepted() {
        return status(HttpStatus.ACCEPTED);
    }

    public static BodyBuilder noContent() {
        return status(HttpStatus.NO_CONTENT);
    }

    public static BodyBuilder badRequest() {
        return status(HttpStatus.BAD_REQUEST);
    }

    public static BodyBuilder notFound() {
        return status(HttpStatus.NOT_FOUND);
    }

    public int getStatusCodeValue() {
        return status;
    }

    /** Names are looked up in any case. */
    public Map<String, List<String>> getHeaders() {
        return headers;
    }

    public @Nullable T getBody() {
        return body;
    }

    /** Gathers the headers of an entity. */
    public static final class BodyBuilder {
        private final int status;
        private final SortedMap<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

        private BodyBuilder(int status) {
            this.status = status;
        }

        /** Adds to the values that the header already has. */
        public BodyBuilder header(String name, String... values) {
            if (values.length > 0) {
                headers.merge(
                        name,
                        List.of(values),
                        (old, more) ->
                                Stream.concat(old.stream(), more.stream()).toList());
            }
            return this;
        }

        public BodyBuilder contentType(String type) {
            return set("Content-Type", type);
        }

        public BodyBuilder contentLength(long length) {
            return set("Content-Length", String.valueOf(length));
        }

        /** Quotes are added where the tag has none. */
        public BodyBuilder eTag(String tag) {
            return set("ETag", EntityTags.quote(tag));
        }

        public BodyBuilder lastModified(long epochMillis) {
            return set("Last-Modified", HttpDates.format(epochMillis));
        }

        public BodyBuilder lastModified(Instant time) {
            return lastModified(time.toEpochMilli());
        }

        public <T> ResponseEntity<T> body(@Nullable T body) {
            return new ResponseEntity<>(status, Collections.unmodifiableMap(new TreeMap<>(headers)), body);
        }

        public <T> ResponseEntity<T> build() {
            return body(null);
        }

        private BodyBuilder set(String name, String value) {
            headers.put(name, List.of(value));
            return this;
        }
    }
}
