package dev.dispatchkit.runtime.recovery;

import dev.dispatchkit.runtime.RequestHandler;
import dev.dispatchkit.runtime.exception.MethodArgumentNotValidException;
import dev.dispatchkit.runtime.http.ProblemDetail;
import dev.dispatchkit.runtime.invocation.Json;
import dev.dispatchkit.runtime.invocation.Problems;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;

/** Answers the container's error dispatch with an RFC 9457 problem. It never shows an exception's own text. */
public record ErrorPage(Json json) implements RequestHandler {
    /** A request attribute: the exception that lists the fields at fault. */
    static final String INVALID = ErrorPage.class.getName() + ".invalid";

    @Override
    public void handleRequest(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (response.isCommitted()) {
            return;
        }
        int status = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code
                ? code
                : HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
        ProblemDetail problem = ProblemDetail.forStatus(status < 200 || status > 599 ? 500 : status);
        if (request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) == null
                && request.getAttribute(RequestDispatcher.ERROR_MESSAGE) instanceof String detail
                && !detail.isEmpty()
                && !detail.equals(problem.getTitle())) {
            problem.setDetail(detail);
        }
        if (request.getAttribute(INVALID) instanceof MethodArgumentNotValidException invalid) {
            problem.setProperty(
                    "errors",
                    invalid.getFieldErrors().stream()
                            .map(error -> new TreeMap<>(
                                    Map.of("field", error.getField(), "message", error.getDefaultMessage())))
                            .toList());
        }
        byte[] body = json.mapper().writeValueAsBytes(Problems.members(problem, null));
        response.setStatus(status);
        response.setContentType(Problems.TYPE);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }
}
