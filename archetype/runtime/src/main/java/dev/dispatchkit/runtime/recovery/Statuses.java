package dev.dispatchkit.runtime.recovery;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.runtime.HandlerExceptionResolver;
import dev.dispatchkit.runtime.ModelAndView;
import dev.dispatchkit.runtime.annotation.ResponseStatus;
import dev.dispatchkit.runtime.exception.MethodArgumentNotValidException;
import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.exchange.Causes;
import dev.dispatchkit.runtime.http.HttpStatus;
import dev.dispatchkit.runtime.invocation.Annotations;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Resolves an exception that carries a status, or whose class is annotated with one. The outermost counts. */
public final class Statuses implements HandlerExceptionResolver {
    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception exception)
            throws IOException {
        for (Throwable thrown : Causes.of(exception)) {
            if (thrown instanceof ResponseStatusException refusal) {
                refusal.getHeaders().forEach(response::setHeader);
                if (refusal instanceof MethodArgumentNotValidException) {
                    request.setAttribute(ErrorPage.INVALID, refusal);
                }
                return send(response, refusal.getStatusCode(), requireNonNullElse(refusal.getReason(), ""));
            }
            if (Annotations.find(thrown.getClass(), ResponseStatus.class).orElse(null)
                    instanceof ResponseStatus annotation) {
                return send(response, Annotations.status(annotation), annotation.reason());
            }
        }
        return null;
    }

    private static ModelAndView send(HttpServletResponse response, HttpStatus status, String reason)
            throws IOException {
        response.sendError(status.value(), reason.isEmpty() ? status.getReasonPhrase() : reason);
        return new ModelAndView();
    }
}
