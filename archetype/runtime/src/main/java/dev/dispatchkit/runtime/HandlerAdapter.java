package dev.dispatchkit.runtime;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

/** Runs one kind of handler. */
public interface HandlerAdapter {
    boolean supports(Object handler);

    /** Gives what is to be rendered, or null if the answer is written. */
    @Nullable
    ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler) throws Exception;

    /**
     * The time of the last change in milliseconds, or -1 if it cannot be told in advance. A GET or HEAD that is current
     * gets its 304 before any interceptor runs, so tell it only for what everyone may know.
     */
    default long getLastModified(HttpServletRequest request, Object handler) {
        return -1;
    }
}
