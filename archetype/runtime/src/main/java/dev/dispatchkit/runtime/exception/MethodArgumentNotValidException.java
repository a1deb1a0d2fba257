package dev.dispatchkit.runtime.exception;

import dev.dispatchkit.runtime.http.HttpStatus;
import java.util.List;

/** 400: an argument breaks a constraint. */
public final class MethodArgumentNotValidException extends ResponseStatusException {
    private static final long serialVersionUID = 1;

    public MethodArgumentNotValidException(List<String> violations) {
        super(HttpStatus.BAD_REQUEST, String.join("; ", violations));
    }
}
