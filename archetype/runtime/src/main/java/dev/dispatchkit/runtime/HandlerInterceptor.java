package dev.dispatchkit.runtime;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/** Runs around a handler. One instance serves all requests, so it keeps a request's state in attributes. */
public interface HandlerInterceptor {
    /** Runs in order. False stops the request, and leaves the answer as this method made it. */
    default boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        return true;
    }

    /** Runs in reverse after a normal return. A view is not yet rendered; a body is already written. */
    default void postHandle(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView view)
            throws Exception {}

    /** Runs in reverse if {@link #preHandle} passed. It is shown an exception only if nothing resolved it. */
    default void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure)
            throws Exception {}
}
