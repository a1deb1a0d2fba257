package dev.dispatchkit.runtime.resource;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Holds back a body, and its length, until it is released, flushed or too large. */
final class HeldResponse extends HttpServletResponseWrapper {
    private static final int MAX_HELD = 1 << 20;

    private final ByteArrayOutputStream held = new ByteArrayOutputStream();
    private final ServletOutputStream stream = new HoldingStream();
    private @Nullable PrintWriter writer;
    private long length = -1;
    private boolean released;

    HeldResponse(HttpServletResponse response) {
        super(response);
    }

    /** Null if some of it has been passed on. */
    byte @Nullable [] body() {
        if (writer != null) {
            writer.flush();
        }
        return released ? null : held.toByteArray();
    }

    void release() throws IOException {
        if (!released && length >= 0) {
            super.setContentLengthLong(length);
        }
        released = true;
        if (held.size() > 0) {
            held.writeTo(super.getOutputStream());
            held.reset();
        }
    }

    @Override
    public ServletOutputStream getOutputStream() {
        return stream;
    }

    @Override
    public PrintWriter getWriter() {
        if (writer == null) {
            setCharacterEncoding(getCharacterEncoding());
            writer = new PrintWriter(new OutputStreamWriter(stream, Charset.forName(getCharacterEncoding())));
        }
        return writer;
    }

    @Override
    public void setContentLength(int value) {
        setContentLengthLong(value);
    }

    @Override
    public void setContentLengthLong(long value) {
        length = value;
    }

    @Override
    public void flushBuffer() throws IOException {
        if (writer != null) {
            writer.flush();
        }
        release();
        super.flushBuffer();
    }

    @Override
    public void resetBuffer() {
        super.resetBuffer();
        if (writer != null) {
            writer.flush();
        }
        held.reset();
    }

    @Override
    public void reset() {
        resetBuffer();
        super.reset();
        writer = null;
        length = -1;
    }

    private final class HoldingStream extends ServletOutputStream {
        @Override
        public void write(int b) throws IOException {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int count) throws IOException {
            if (released || held.size() + (long) count > MAX_HELD) {
                release();
                getResponse().getOutputStream().write(bytes, offset, count);
            } else {
                held.write(bytes, offset, count);
            }
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setWriteListener(WriteListener listener) {
            throw new IllegalStateException("Non-blocking output cannot pass the ETag filter");
        }
    }
}
