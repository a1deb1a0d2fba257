package dev.dispatchkit.inspector.core.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.inspector.core.reflect.Proxies;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A response that is never sent. It stores the status, headers and body for inspection. */
public final class ScratchResponse extends HttpServletResponseWrapper {
    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();
    private final PrintWriter writer = new PrintWriter(body, false, UTF_8);
    private int status = SC_OK;
    private boolean committed;

    public ScratchResponse() {
        super(Proxies.of(HttpServletResponse.class));
    }

    public String text() {
        writer.flush();
        return body.toString(UTF_8);
    }

    @Override
    public void setHeader(String name, @Nullable String value) {
        headers.compute(name, (key, old) -> value);
    }

    @Override
    public void addHeader(String name, String value) {
        headers.putIfAbsent(name, value);
    }

    @Override
    public @Nullable String getHeader(String name) {
        return headers.get(name);
    }

    @Override
    public boolean containsHeader(String name) {
        return headers.containsKey(name);
    }

    @Override
    public Collection<String> getHeaderNames() {
        return headers.keySet();
    }

    @Override
    public int getStatus() {
        return status;
    }

    @Override
    public void setStatus(int code) {
        status = code;
    }

    @Override
    public void sendError(int code) {
        status = code;
        committed = true;
    }

    @Override
    public void sendError(int code, String message) {
        status = code;
        committed = true;
    }

    @Override
    public void sendRedirect(String location) {
        status = SC_FOUND;
        committed = true;
    }

    /** Some filters decide by this whether to pass the request on, as Spring Security's redirect to HTTPS does. */
    @Override
    public boolean isCommitted() {
        return committed;
    }

    @Override
    public String encodeRedirectURL(String url) {
        return url;
    }

    @Override
    public String getCharacterEncoding() {
        return "UTF-8";
    }

    @Override
    public PrintWriter getWriter() {
        return writer;
    }

    @Override
    public ServletOutputStream getOutputStream() {
        return new ServletOutputStream() {
            @Override
            public void write(int b) {
                body.write(b);
            }

            @Override
            public boolean isReady() {
                return true;
            }

            @Override
            public void setWriteListener(WriteListener listener) {}
        };
    }
}
