package dev.dispatchkit.runtime.recovery;

import dev.dispatchkit.runtime.RequestHandler;
import dev.dispatchkit.runtime.http.HttpStatus;
import dev.dispatchkit.runtime.invocation.Json;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Answers the container's error dispatch with an RFC 9457 problem. It never shows an exception's own text. */
public record ErrorPage(Json json) implements RequestHandler {
    @Override
    public void handleRequest(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (response.isCommitted()) {
            return;
        }
        int status = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code
                ? code
                : HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
        String title =
                HttpStatus.resolve(status).map(HttpStatus::getReasonPhrase).orElse("Error");
        Map<String, Object> problem = new LinkedHashMap<>();
        problem.put("status", status);
        problem.put("title", title);
        if (request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) == null
                && request.getAttribute(RequestDispatcher.ERROR_MESSAGE) instanceof String detail
                && !detail.isEmpty()
                && !detail.equals(title)) {
            problem.put("detail", detail);
        }
        byte[] body = json.mapper().writeValueAsBytes(problem);
        response.setStatus(status);
        response.setContentType("application/problem+json");
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }
}
