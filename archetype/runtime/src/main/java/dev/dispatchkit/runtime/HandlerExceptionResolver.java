package dev.dispatchkit.runtime;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Turns an exception into an answer. The application's own are asked after exception handlers, before statuses. */
public interface HandlerExceptionResolver {
    /**
     * Gives a view, or {@code new ModelAndView()} if the answer is written, or null to pass the exception on.
     *
     * @param handler null if none was found
     */
    @Nullable
    ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception exception)
            throws IOException;
}
