package dev.dispatchkit.runtime;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

/** An interceptor that is told when a handler has returned a result that is still to come. */
public interface AsyncHandlerInterceptor extends HandlerInterceptor {
    /**
     * Runs in reverse, in place of {@link #postHandle} and {@link #afterCompletion}. Clear thread-local state here. The
     * result arrives in a second dispatch, which runs the whole chain again.
     */
    default void afterConcurrentHandlingStarted(
            HttpServletRequest request, HttpServletResponse response, Object handler) throws Exception {}
}
