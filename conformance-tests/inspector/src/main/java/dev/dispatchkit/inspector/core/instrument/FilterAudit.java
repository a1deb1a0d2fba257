package dev.dispatchkit.inspector.core.instrument;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.inspector.core.servlet.Echo;
import dev.dispatchkit.inspector.core.servlet.ScratchRequest;
import dev.dispatchkit.inspector.core.servlet.ScratchResponse;
import jakarta.servlet.Filter;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Sends an {@link Echo} request through each of the application's filters separately, so that the suite can name the
 * filter that loses a header or a body.
 */
public final class FilterAudit {
    /** An echo request with this header is answered with the audit instead. */
    public static final String HEADER = "X-Conformance-Audit";

    private static final int MAX_BODY = 1 << 20;

    private FilterAudit() {}

    public static List<Map<String, Object>> of(Map<String, Filter> filters, HttpServletRequest request)
            throws IOException {
        byte[] body = request.getInputStream().readNBytes(MAX_BODY);
        List<Map<String, Object>> results = new ArrayList<>();
        for (Map.Entry<String, Filter> filter : filters.entrySet()) {
            ScratchResponse response = new ScratchResponse();
            AtomicBoolean holds = new AtomicBoolean();
            try {
                filter.getValue().doFilter(withBody(request, body), response, (on, back) -> {
                    Echo.answer((HttpServletRequest) on, (HttpServletResponse) back);
                    back.flushBuffer();
                    holds.set(response.text().isEmpty());
                });
                results.add(Map.of(
                        "filter",
                        filter.getKey(),
                        "status",
                        response.getStatus(),
                        "headers",
                        response.getHeaderNames(),
                        "body",
                        response.text(),
                        "holds",
                        holds.get()));
            } catch (IOException | ServletException | RuntimeException e) {
                results.add(Map.of("filter", filter.getKey(), "status", HttpServletResponse.SC_INTERNAL_SERVER_ERROR));
            }
        }
        return results;
    }

    private static HttpServletRequest withBody(HttpServletRequest request, byte[] body) {
        InputStream bytes = new ByteArrayInputStream(body);
        ServletInputStream stream = new ServletInputStream() {
            @Override
            public int read() throws IOException {
                return bytes.read();
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return bytes.read(into, offset, length);
            }

            @Override
            public boolean isFinished() {
                return false;
            }

            @Override
            public boolean isReady() {
                return true;
            }

            @Override
            public void setReadListener(ReadListener listener) {}
        };
        return new HttpServletRequestWrapper(new ScratchRequest(request)) {
            @Override
            public ServletInputStream getInputStream() {
                return stream;
            }

            @Override
            public BufferedReader getReader() {
                return new BufferedReader(new InputStreamReader(stream, UTF_8));
            }
        };
    }
}
