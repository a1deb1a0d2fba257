package dev.dispatchkit.runtime.exception;

import dev.dispatchkit.runtime.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** 400: the body is missing or broken. */
public final class HttpMessageNotReadableException extends ResponseStatusException {
    private static final long serialVersionUID = 1;

    public HttpMessageNotReadableException(String reason, @Nullable Throwable cause) {
        super(HttpStatus.BAD_REQUEST, reason, cause);
    }
}
