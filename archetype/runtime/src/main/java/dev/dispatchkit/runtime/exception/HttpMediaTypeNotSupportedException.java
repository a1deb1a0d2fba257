package dev.dispatchkit.runtime.exception;

import dev.dispatchkit.runtime.http.HttpStatus;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** 415: the request's body is of a type that cannot be read here. */
public final class HttpMediaTypeNotSupportedException extends ResponseStatusException {
    private static final long serialVersionUID = 1;

    private static final Pattern TYPE = Pattern.compile("^[\\w.+*-]+/[\\w.+*-]+");

    private final @Nullable String contentType;

    public HttpMediaTypeNotSupportedException(@Nullable String contentType, Collection<String> supported) {
        super(
                HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                "The Content-Type of the request is not one that this resource reads.",
                null,
                supported.isEmpty() ? Map.of() : Map.of("Accept", String.join(", ", supported)));
        this.contentType = contentType == null
                ? null
                : TYPE.matcher(contentType).replaceFirst(type -> type.group().toLowerCase(Locale.ROOT));
    }

    /** The request's own, if it has one. */
    public @Nullable String getContentType() {
        return contentType;
    }
}
