package dev.dispatchkit.runtime.exception;

import dev.dispatchkit.runtime.http.HttpStatus;
import java.util.List;

/** 400: an argument breaks a constraint, or a field does not fit its record. */
public final class MethodArgumentNotValidException extends ResponseStatusException {
    private static final long serialVersionUID = 1;

    private final FieldError[] errors;

    public MethodArgumentNotValidException(List<String> violations) {
        this(violations, List.of());
    }

    public MethodArgumentNotValidException(List<String> violations, List<FieldError> errors) {
        super(HttpStatus.BAD_REQUEST, String.join("; ", violations));
        this.errors = errors.toArray(FieldError[]::new);
    }

    public List<FieldError> getFieldErrors() {
        return List.of(errors);
    }
}
