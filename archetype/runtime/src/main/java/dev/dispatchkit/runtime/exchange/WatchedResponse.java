package dev.dispatchkit.runtime.exchange;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;

/** A response whose failures to be written are noted as a client that has gone. A writer throws nothing. */
final class WatchedResponse extends HttpServletResponseWrapper {
    private final ServletRequest request;

    WatchedResponse(ServletRequest request, HttpServletResponse response) {
        super(response);
        this.request = request;
    }

    private interface Write {
        void run() throws IOException;
    }

    private void watch(Write write) throws IOException {
        try {
            write.run();
        } catch (IOException e) {
            // Jetty and Undertow also refuse more than the declared length, or a write after the end, and that is a
            // bug.
            throw isMisuse(e) ? e : ClientFaults.hungUp(request, e);
        }
    }

    private static boolean isMisuse(IOException failure) {
        return String.valueOf(failure.getMessage())
                        .matches("(?s)(Closed|too much content|written \\d+ [<>]|UT010029).*")
                || failure.getClass().getSimpleName().startsWith("FixedLength");
    }

    @Override
    public void flushBuffer() throws IOException {
        watch(super::flushBuffer);
    }

    @Override
    public ServletOutputStream getOutputStream() throws IOException {
        ServletOutputStream connection = super.getOutputStream();
        return new ServletOutputStream() {
            @Override
            public void write(int b) throws IOException {
                watch(() -> connection.write(b));
            }

            @Override
            public void write(byte[] bytes, int offset, int count) throws IOException {
                watch(() -> connection.write(bytes, offset, count));
            }

            @Override
            public void print(String text) throws IOException {
                watch(() -> connection.print(text));
            }

            @Override
            public void flush() throws IOException {
                watch(connection::flush);
            }

            @Override
            public void close() throws IOException {
                watch(connection::close);
            }

            @Override
            public boolean isReady() {
                return connection.isReady();
            }

            @Override
            public void setWriteListener(WriteListener listener) {
                connection.setWriteListener(listener);
            }
        };
    }
}
