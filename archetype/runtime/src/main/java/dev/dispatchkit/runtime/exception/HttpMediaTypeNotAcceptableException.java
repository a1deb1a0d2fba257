package dev.dispatchkit.runtime.exception;

import dev.dispatchkit.runtime.http.HttpStatus;
import java.util.Collection;
import java.util.List;

/** 406: the answer cannot be given in a type that the request accepts. */
public final class HttpMediaTypeNotAcceptableException extends ResponseStatusException {
    private static final long serialVersionUID = 1;

    private final String[] available;

    public HttpMediaTypeNotAcceptableException(Collection<String> available) {
        super(
                HttpStatus.NOT_ACCEPTABLE,
                available.isEmpty() ? null : "This resource is available as " + String.join(", ", available) + ".");
        this.available = available.toArray(String[]::new);
    }

    /** The types in which the answer could be given. */
    public List<String> getSupportedMediaTypes() {
        return List.of(available);
    }
}
