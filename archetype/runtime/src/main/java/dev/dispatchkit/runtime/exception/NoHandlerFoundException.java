package dev.dispatchkit.runtime.exception;

import dev.dispatchkit.runtime.http.HttpStatus;

/** 404: no mapping, or no static file, has the path. */
public final class NoHandlerFoundException extends ResponseStatusException {
    private static final long serialVersionUID = 1;

    public NoHandlerFoundException() {
        super(HttpStatus.NOT_FOUND);
    }
}
