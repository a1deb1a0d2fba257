package dev.dispatchkit.runtime.server;

import io.undertow.server.HttpServerExchange;
import io.undertow.server.RequestTooBigException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.xnio.IoUtils;
import org.xnio.channels.StreamSinkChannel;
import org.xnio.conduits.AbstractStreamSourceConduit;
import org.xnio.conduits.ConduitReadableByteChannel;
import org.xnio.conduits.StreamSourceConduit;

/**
 * Bounds a request's body as the other containers do: an upload by its servlet's limit, and what is left unread by a
 * little. Undertow has one limit for every body, reads up to it after a refusal, and then prints a stack trace.
 */
final class UndertowBody extends AbstractStreamSourceConduit<StreamSourceConduit> {
    /** A client that is still sending sees the answer only if some of the rest is taken from it. */
    private static final long MAX_SWALLOWED = 2 << 20;

    private final HttpServerExchange exchange;
    private long read;
    private long swallowed;

    UndertowBody(StreamSourceConduit next, HttpServerExchange exchange) {
        super(next);
        this.exchange = exchange;
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        int count = next.read(target);
        read += Math.max(0, count);
        swallowed += exchange.isResponseComplete() ? Math.max(0, count) : 0;
        if (swallowed > MAX_SWALLOWED || (exchange.getMaxEntitySize() > 0 && read > exchange.getMaxEntitySize())) {
            exchange.setPersistent(false);
            throw new RequestTooBigException("The body is too large");
        }
        return count;
    }

    @Override
    public long read(ByteBuffer[] targets, int offset, int length) throws IOException {
        for (int i = offset; i < offset + length; i++) {
            if (targets[i].hasRemaining()) {
                return read(targets[i]);
            }
        }
        return 0;
    }

    @Override
    public long transferTo(long position, long count, FileChannel target) throws IOException {
        return target.transferFrom(new ConduitReadableByteChannel(this), position, count);
    }

    @Override
    public long transferTo(long count, ByteBuffer through, StreamSinkChannel target) throws IOException {
        return IoUtils.transfer(new ConduitReadableByteChannel(this), count, through, target);
    }
}
