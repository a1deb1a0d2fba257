package dev.dispatchkit.inspector.core.servlet;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * Answers with a description of the request as it arrived, and with the response headers that the rules rely on. The
 * suite uses it to see what filters and proxies lose.
 */
public final class Echo {
    private static final Map<String, String> HEADERS = Map.of(
            "ETag",
            "\"echo\"",
            "Last-Modified",
            "Thu, 04 Mar 2021 10:20:30 GMT",
            "Allow",
            "GET",
            "Vary",
            "Accept",
            "Location",
            "/echo",
            "Accept-Ranges",
            "bytes",
            "Content-Range",
            "bytes */0",
            "Access-Control-Allow-Origin",
            "https://echo.example",
            "X-Handler",
            "echo");

    private Echo() {}

    public static void answer(HttpServletRequest request, HttpServletResponse response) throws IOException {
        HEADERS.forEach(response::setHeader);
        List<String> arrived = Collections.list(request.getHeaderNames()).stream()
                .filter(name -> request.getHeader(name) != null
                        && request.getHeaders(name).hasMoreElements())
                .toList();
        JsonWriter.send(
                response,
                HttpServletResponse.SC_OK,
                Map.of("path", request.getRequestURI(), "headers", arrived, "length", length(request)));
    }

    private static long length(HttpServletRequest request) throws IOException {
        try {
            return request.getInputStream().transferTo(OutputStream.nullOutputStream());
        } catch (IllegalStateException | IOException e) {
            // A filter has already read the body as text, or has closed it.
            return 0;
        }
    }
}
