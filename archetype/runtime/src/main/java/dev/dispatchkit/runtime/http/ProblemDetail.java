package dev.dispatchkit.runtime.http;

import java.net.URI;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An error as RFC 9457 describes it. Returned by itself, it gives the answer its status. */
public final class ProblemDetail {
    private final int status;
    private final Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    private @Nullable URI type;
    private @Nullable String title;
    private @Nullable String detail;
    private @Nullable URI instance;

    private ProblemDetail(int status) {
        this.status = status;
    }

    public static ProblemDetail forStatus(int status) {
        return new ProblemDetail(ResponseEntity.checked(status));
    }

    public static ProblemDetail forStatus(HttpStatus status) {
        return forStatus(status.value());
    }

    public static ProblemDetail forStatusAndDetail(HttpStatus status, @Nullable String detail) {
        ProblemDetail problem = forStatus(status);
        problem.setDetail(detail);
        return problem;
    }

    public int getStatus() {
        return status;
    }

    public @Nullable URI getType() {
        return type;
    }

    public void setType(@Nullable URI type) {
        this.type = type;
    }

    /** The status's own phrase, unless one is set. */
    public String getTitle() {
        return title != null
                ? title
                : HttpStatus.resolve(status).map(HttpStatus::getReasonPhrase).orElse("Error");
    }

    public void setTitle(@Nullable String title) {
        this.title = title;
    }

    public @Nullable String getDetail() {
        return detail;
    }

    public void setDetail(@Nullable String detail) {
        this.detail = detail;
    }

    public @Nullable URI getInstance() {
        return instance;
    }

    /** Without one, the request's path is sent. */
    public void setInstance(@Nullable URI instance) {
        this.instance = instance;
    }

    public Map<String, @Nullable Object> getProperties() {
        return Collections.unmodifiableMap(properties);
    }

    /** Adds a member beside the standard ones. */
    public void setProperty(String name, @Nullable Object value) {
        properties.put(name, value);
    }
}
