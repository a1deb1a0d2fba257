package dev.dispatchkit.runtime.exception;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.runtime.http.HttpStatus;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives its status, unless an exception handler answers first. The reason is shown to the client. */
public class ResponseStatusException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final HttpStatus status;
    private final @Nullable String reason;
    private final Map<String, String> headers;

    public ResponseStatusException(HttpStatus status) {
        this(status, null, null);
    }

    public ResponseStatusException(HttpStatus status, @Nullable String reason) {
        this(status, reason, null);
    }

    public ResponseStatusException(HttpStatus status, @Nullable String reason, @Nullable Throwable cause) {
        this(status, reason, cause, Map.of());
    }

    protected ResponseStatusException(
            HttpStatus status, @Nullable String reason, @Nullable Throwable cause, Map<String, String> headers) {
        super(status.value() + " " + requireNonNullElse(reason, status.getReasonPhrase()));
        if (cause != null) {
            super.initCause(cause);
        }
        this.status = status;
        this.reason = reason;
        this.headers = Map.copyOf(headers);
    }

    public HttpStatus getStatusCode() {
        return status;
    }

    public @Nullable String getReason() {
        return reason;
    }

    /** Headers that belong on the answer, such as {@code Allow}. */
    public Map<String, String> getHeaders() {
        return headers;
    }
}
