package dev.dispatchkit.runtime.resource;

import dev.dispatchkit.runtime.exchange.Boundary;
import dev.dispatchkit.runtime.invocation.Pending;
import dev.dispatchkit.runtime.protocol.Preconditions;
import dev.dispatchkit.runtime.protocol.ShallowTags;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Holds back a body, and its length, until it is whole and can be tagged, or is flushed or too large. */
final class HeldResponse extends HttpServletResponseWrapper implements Boundary.Holding {
    private enum State {
        HOLDING,
        PASSING,
        DROPPING
    }

    private final HttpServletRequest request;
    private final ByteArrayOutputStream held = new ByteArrayOutputStream();
    private @Nullable ServletOutputStream stream;
    private @Nullable PrintWriter writer;
    private long length = -1;
    private State state = State.HOLDING;

    HeldResponse(HttpServletRequest request, HttpServletResponse response) {
        super(response);
        this.request = request;
    }

    /** A handler's later result comes in a dispatch whose end is told. Other asynchronous work ends unseen. */
    @Override
    public synchronized void dispatchEnded() throws IOException {
        if (!Pending.isAwaited(request)) {
            release(!request.isAsyncStarted());
        } else if (!Boundary.watches(this)) {
            release(false);
        }
    }

    private synchronized void release(boolean whole) throws IOException {
        if (state != State.HOLDING) {
            return;
        }
        byte[] body = held.toByteArray();
        held.reset();
        state = isSettled(whole && body.length > 0 ? body : null) ? State.DROPPING : State.PASSING;
        if (state == State.PASSING && (length >= 0 || (whole && body.length > 0))) {
            super.setContentLengthLong(length >= 0 ? length : body.length);
        }
        if (body.length > 0) {
            put(body, 0, body.length);
        }
    }

    private boolean isSettled(byte @Nullable [] body) {
        HttpServletResponse response = (HttpServletResponse) getResponse();
        if (isCommitted() || getStatus() != SC_OK) {
            return false;
        }
        boolean tagged = body != null && ShallowTags.isDue(request, response);
        return (tagged || ShallowTags.isAwaited(request))
                && Preconditions.of(
                                response,
                                tagged && body != null && !containsHeader("ETag") ? ShallowTags.of(body) : null,
                                -1)
                        .settle(request, response);
    }

    private synchronized void put(byte[] bytes, int offset, int count) throws IOException {
        if (held.size() + (long) count > ShallowTags.MAX_BYTES) {
            release(false);
        }
        if (state == State.HOLDING) {
            held.write(bytes, offset, count);
        } else if (state == State.PASSING) {
            super.getOutputStream().write(bytes, offset, count);
        }
    }

    private void end() throws IOException {
        release(true);
        super.getOutputStream().close();
    }

    @Override
    public synchronized ServletOutputStream getOutputStream() {
        if (writer != null) {
            throw new IllegalStateException("getWriter() has been called for this response");
        }
        if (stream == null) {
            stream = new HoldingStream();
        }
        return stream;
    }

    @Override
    public synchronized PrintWriter getWriter() {
        if (stream != null) {
            throw new IllegalStateException("getOutputStream() has been called for this response");
        }
        if (writer == null) {
            setCharacterEncoding(getCharacterEncoding());
            writer = new PrintWriter(new HoldingWriter(Charset.forName(getCharacterEncoding())));
        }
        return writer;
    }

    @Override
    public void setContentLength(int value) {
        setContentLengthLong(value);
    }

    @Override
    public synchronized void setContentLengthLong(long value) {
        length = value;
        if (state == State.PASSING) {
            super.setContentLengthLong(value);
        }
    }

    @Override
    public void flushBuffer() throws IOException {
        release(false);
        super.flushBuffer();
    }

    @Override
    public synchronized void resetBuffer() {
        super.resetBuffer();
        held.reset();
    }

    @Override
    public synchronized void reset() {
        super.reset();
        held.reset();
        stream = null;
        writer = null;
        length = -1;
        state = state == State.DROPPING ? State.PASSING : state;
    }

    @Override
    public void sendError(int status) throws IOException {
        drop();
        super.sendError(status);
    }

    @Override
    public void sendError(int status, String message) throws IOException {
        drop();
        super.sendError(status, message);
    }

    @Override
    public void sendRedirect(String location) throws IOException {
        drop();
        super.sendRedirect(location);
    }

    private synchronized void drop() {
        state = isCommitted() ? state : State.DROPPING;
    }

    private final class HoldingStream extends ServletOutputStream {
        @Override
        public void write(int b) throws IOException {
            put(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int count) throws IOException {
            put(bytes, offset, count);
        }

        @Override
        public void flush() throws IOException {
            flushBuffer();
        }

        @Override
        public void close() throws IOException {
            end();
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

    /** It keeps nothing to itself, so that only the handler's own flush is taken for one. */
    private final class HoldingWriter extends Writer {
        private final ByteArrayOutputStream encoded = new ByteArrayOutputStream();
        private final Writer encoder;

        HoldingWriter(Charset charset) {
            encoder = new OutputStreamWriter(encoded, charset);
        }

        @Override
        public void write(char[] text, int offset, int count) throws IOException {
            encoder.write(text, offset, count);
            encoder.flush();
            byte[] bytes = encoded.toByteArray();
            encoded.reset();
            put(bytes, 0, bytes.length);
        }

        @Override
        public void flush() throws IOException {
            flushBuffer();
        }

        @Override
        public void close() throws IOException {
            end();
        }
    }
}
