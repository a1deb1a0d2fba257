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
    private @Nullable IOException failure;

    /** Reads what is kept, if the connection has already given it. */
    WatchedInput(ServletRequest request, ServletInputStream connection, @Nullable InputStream kept) {
        this.request = request;
        this.connection = connection;
        source = kept == null ? connection : kept;
    }

    private interface Read {
        int run() throws IOException;
    }

    /** A failure stays. A reader swallows that of {@link #available}, and Undertow would then give the stale bytes of its buffer. */
    private int watch(Read read) throws IOException {
        if (failure != null) {
            throw failure;
        }
        try {
            return read.run();
        } catch (IOException e) {
            failure = e;
            throw ClientFaults.unread(request, e);
        }
    }

    @Override
    public int read() throws IOException {
        return watch(source::read);
    }

    @Override
    public int read(byte[] bytes, int offset, int count) throws IOException {
        return watch(() -> source.read(bytes, offset, count));
    }

    @Override
    public int available() throws IOException {
        return watch(source::available);
    }

    @Override
    public void close() throws IOException {
        if (failure == null) {
            watch(() -> {
                source.close();
                return 0;
            });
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
