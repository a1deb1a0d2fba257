package dev.dispatchkit.runtime.exchange;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The body of a {@link WatchedRequest}. */
final class WatchedInput extends ServletInputStream {
    private final ServletRequest request;
    private final ServletInputStream connection;
    private final InputStream source;

    /** Reads what is kept, if the connection has already given it. */
    WatchedInput(ServletRequest request, ServletInputStream connection, @Nullable InputStream kept) {
        this.request = request;
        this.connection = connection;
        source = kept == null ? connection : kept;
    }

    @Override
    public int read() throws IOException {
        try {
            return source.read();
        } catch (IOException e) {
            throw ClientFaults.unread(request, e);
        }
    }

    @Override
    public int read(byte[] bytes, int offset, int count) throws IOException {
        try {
            return source.read(bytes, offset, count);
        } catch (IOException e) {
            throw ClientFaults.unread(request, e);
        }
    }

    @Override
    public int available() throws IOException {
        return source.available();
    }

    @Override
    public void close() throws IOException {
        try {
            source.close();
        } catch (IOException e) {
            throw ClientFaults.unread(request, e);
        }
    }

    @Override
    public boolean isFinished() {
        return source instanceof ByteArrayInputStream kept ? kept.available() == 0 : connection.isFinished();
    }

    @Override
    public boolean isReady() {
        return source instanceof ByteArrayInputStream || connection.isReady();
    }

    @Override
    public void setReadListener(ReadListener listener) {
        connection.setReadListener(listener);
    }
}
