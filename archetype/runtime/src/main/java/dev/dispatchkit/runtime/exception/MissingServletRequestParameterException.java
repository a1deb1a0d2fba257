package dev.dispatchkit.runtime.exception;

import dev.dispatchkit.runtime.http.HttpStatus;

/** 400: a required parameter or uploaded file is missing. */
public final class MissingServletRequestParameterException extends ResponseStatusException {
    private static final long serialVersionUID = 1;

    public MissingServletRequestParameterException(String name) {
        super(HttpStatus.BAD_REQUEST, "The parameter '" + name + "' is required.");
    }
}
