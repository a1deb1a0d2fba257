package dev.dispatchkit.runtime;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The request as a handler method sees it. */
public interface WebRequest {
    HttpServletRequest getRequest();

    HttpServletResponse getResponse();

    Map<String, String> getPathVariables();

    Model getModel();

    /**
     * Evaluates the request's preconditions. On a GET or HEAD it also sends the validators. A resource with neither
     * validator counts as one that does not exist, so {@code If-None-Match: *} lets a write create it.
     *
     * @param etag with or without quotes; null for none
     * @param lastModified milliseconds since the epoch; negative for none
     * @return true if the answer is now 304 or 412: the handler must change nothing, and return null
     */
    boolean checkNotModified(@Nullable String etag, long lastModified);

    default boolean checkNotModified(@Nullable String etag) {
        return checkNotModified(etag, -1);
    }

    default boolean checkNotModified(long lastModified) {
        return checkNotModified(null, lastModified);
    }
}
