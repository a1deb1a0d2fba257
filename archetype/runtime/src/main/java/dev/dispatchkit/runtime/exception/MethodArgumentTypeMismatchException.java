package dev.dispatchkit.runtime.exception;

import dev.dispatchkit.runtime.http.HttpStatus;

/** 400: a value cannot be converted to its argument's type. */
public final class MethodArgumentTypeMismatchException extends ResponseStatusException {
    private static final long serialVersionUID = 1;

    public MethodArgumentTypeMismatchException(String name, Class<?> type, Throwable cause) {
        super(
                HttpStatus.BAD_REQUEST,
                "The value of '" + name + "' is not a valid " + type.getSimpleName() + ".",
                cause);
    }
}
