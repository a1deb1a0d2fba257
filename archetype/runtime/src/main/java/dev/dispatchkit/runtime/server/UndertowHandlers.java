package dev.dispatchkit.runtime.server;

import io.undertow.conduits.ChunkedStreamSourceConduit;
import io.undertow.predicate.Predicate;
import io.undertow.server.HttpHandler;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.handlers.BlockingReadTimeoutHandler;
import io.undertow.server.handlers.BlockingWriteTimeoutHandler;
import io.undertow.server.handlers.ProxyPeerAddressHandler;
import io.undertow.server.handlers.accesslog.AccessLogHandler;
import io.undertow.server.handlers.encoding.ContentEncodingRepository;
import io.undertow.server.handlers.encoding.EncodingHandler;
import io.undertow.server.handlers.encoding.GzipEncodingProvider;
import io.undertow.server.protocol.http.HttpServerConnection;
import io.undertow.util.HeaderMap;
import io.undertow.util.Headers;
import java.io.Closeable;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.List;
import java.util.Locale;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@link Options}, in Undertow's terms. */
final class UndertowHandlers {
    private static final Logger LOG = LoggerFactory.getLogger(UndertowHandlers.class);

    private UndertowHandlers() {}

    static HttpHandler around(Options options, HttpHandler application) {
        HttpHandler handler = application;
        if (options.compression() != null) {
            handler = compressing(options.compression(), handler);
        }
        if (options.forwarded()) {
            handler = forwarded(handler);
        }
        if (options.accessLog()) {
            handler = new AccessLogHandler(
                    handler, Options::logAccess, "%a - %u %t \"%r\" %s %B", UndertowHandlers.class.getClassLoader());
        }
        handler = BlockingReadTimeoutHandler.builder()
                .readTimeout(options.timeout())
                .nextHandler(handler)
                .build();
        HttpHandler timed = BlockingWriteTimeoutHandler.builder()
                .writeTimeout(options.timeout())
                .nextHandler(handler)
                .build();
        return exchange -> {
            if (exchange.getRequestHeaders().contains(Headers.TRANSFER_ENCODING)) {
                answerBrokenChunks(exchange);
            }
            if (!exchange.isRequestComplete()) {
                exchange.addRequestWrapper((next, same) -> new UndertowBody(next.create(), same));
            }
            timed.handleRequest(exchange);
        };
    }

    /** At a broken chunk Undertow closes the connection, and has no setting to do so only after the answer. */
    private static void answerBrokenChunks(HttpServerExchange exchange) {
        if (exchange.getConnection() instanceof HttpServerConnection connection
                && connection.getChannel().getSourceChannel().getConduit()
                        instanceof ChunkedStreamSourceConduit chunks) {
            try {
                Field closed = ChunkedStreamSourceConduit.class.getDeclaredField("closeable");
                closed.setAccessible(true);
                closed.set(chunks, (Closeable) () -> exchange.setPersistent(false));
            } catch (ReflectiveOperationException | InaccessibleObjectException e) {
                LOG.debug("This Undertow will leave a broken chunk unanswered", e);
            }
        }
    }

    /** As Tomcat does it. Undertow alone would send no Vary, and give two codings one strong tag. */
    private static HttpHandler compressing(Options.Compression compression, HttpHandler next) {
        Predicate suits = exchange -> {
            HeaderMap headers = exchange.getResponseHeaders();
            String type = String.valueOf(headers.getFirst(Headers.CONTENT_TYPE)).replaceFirst("\\s*;.*", "");
            return compression.types().contains(type.toLowerCase(Locale.ROOT))
                    && !headers.contains(Headers.CONTENT_RANGE)
                    && !String.valueOf(headers.getFirst(Headers.ETAG)).startsWith("\"")
                    && (exchange.getResponseContentLength() < 0
                            || exchange.getResponseContentLength() >= compression.minBytes());
        };
        HttpHandler gzip = new EncodingHandler(
                next, new ContentEncodingRepository().addEncodingHandler("gzip", new GzipEncodingProvider(), 1, suits));
        return exchange -> {
            exchange.addResponseCommitListener(answer -> {
                if (answer.getResponseHeaders().contains(Headers.CONTENT_ENCODING) || suits.resolve(answer)) {
                    answer.getResponseHeaders().add(Headers.VARY, Headers.ACCEPT_ENCODING_STRING);
                }
            });
            gzip.handleRequest(exchange);
        };
    }

    /** Left alone, Undertow believes every peer, and the first address of the list. */
    private static HttpHandler forwarded(HttpHandler next) {
        HttpHandler believing = new ProxyPeerAddressHandler(next);
        return exchange -> {
            boolean trusted = Proxies.isTrusted(exchange.getSourceAddress());
            List<String> hops = exchange.getRequestHeaders().get(Headers.X_FORWARDED_FOR);
            if (trusted && hops != null) {
                exchange.getRequestHeaders().put(Headers.X_FORWARDED_FOR, Proxies.client(hops));
            }
            (trusted ? believing : next).handleRequest(exchange);
        };
    }
}
