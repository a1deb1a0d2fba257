package dev.dispatchkit.runtime.exception;

import dev.dispatchkit.runtime.http.HttpStatus;
import java.util.Collection;
import java.util.Map;

/** 405: the path has mappings, and none for this method. */
public final class HttpRequestMethodNotSupportedException extends ResponseStatusException {
    private static final long serialVersionUID = 1;

    public HttpRequestMethodNotSupportedException(Collection<String> allowed) {
        super(HttpStatus.METHOD_NOT_ALLOWED, null, null, Map.of("Allow", String.join(", ", allowed)));
    }
}
