package dev.dispatchkit.suite.core.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.suite.core.client.NoAnswerException.Kind;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.text.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.apache.http.ConnectionClosedException;
import org.apache.http.HttpEntityEnclosingRequest;
import org.apache.http.HttpException;
import org.apache.http.HttpResponse;
import org.apache.http.MalformedChunkCodingException;
import org.apache.http.MessageConstraintException;
import org.apache.http.NoHttpResponseException;
import org.apache.http.TruncatedChunkException;
import org.apache.http.config.MessageConstraints;
import org.apache.http.entity.ByteArrayEntity;
import org.apache.http.impl.DefaultBHttpClientConnection;
import org.apache.http.impl.entity.StrictContentLengthStrategy;
import org.apache.http.io.BufferInfo;
import org.jspecify.annotations.Nullable;

/** One connection for one exchange, under a deadline and with bounds on all that is read. */
final class Wire {
    private static final int MAX_HEADER_LINES = 200;
    private static final int MAX_HEADER_LINE = 16 << 10;
    private static final int MAX_INTERIM_ANSWERS = 8;
    private static final int STRAY_PATIENCE_MILLIS = 200;
    private static final int MAX_STRAY_BYTES = 4096;
    private static final MessageConstraints BOUNDS = MessageConstraints.custom()
            .setMaxHeaderCount(MAX_HEADER_LINES)
            .setMaxLineLength(MAX_HEADER_LINE)
            .build();
    private static final ScheduledThreadPoolExecutor DEADLINES = deadlines();

    private final BaseUrl base;
    private final Duration timeout;
    private final Tls.Handshake tls;
    private final int maxBody;
    private final Exchange attempt;

    private volatile boolean expired;
    private boolean takesHeadOfStream;
    private boolean connected;
    private boolean answerBegan;
    private @Nullable Response answer;
    private @Nullable Exception failure;

    Wire(BaseUrl base, Duration timeout, Tls.Handshake tls, int maxBody, Exchange attempt) {
        this.maxBody = maxBody;
        this.base = base;
        this.timeout = timeout;
        this.tls = tls;
        this.attempt = attempt;
    }

    /** An event stream's body is then not read, and one of no stated length that outlasts the deadline is left out. */
    void takeHeadOfStream() {
        takesHeadOfStream = true;
    }

    /** The whole answer, in memory. A watchdog closes the socket, since a read time-out would not end a slow drip. */
    HttpResponse exchange(HttpEntityEnclosingRequest request) throws IOException, HttpException {
        Socket plain = new Socket(java.net.Proxy.NO_PROXY);
        ScheduledFuture<?> watchdog = DEADLINES.schedule(() -> expire(plain), timeout.toNanos(), TimeUnit.NANOSECONDS);
        try (plain) {
            plain.setTcpNoDelay(true);
            plain.connect(new InetSocketAddress(base.host(), base.port()));
            connected = true;
            return converse(base.secure() ? tls.secure(plain, base.host(), base.port()) : plain, request);
        } catch (IOException | HttpException e) {
            failure = e;
            // Only a stream that is still running at the deadline is answered by its head.
            answer = expired ? answer : null;
            throw e;
        } finally {
            watchdog.cancel(false);
        }
    }

    private HttpResponse converse(Socket socket, HttpEntityEnclosingRequest request) throws IOException, HttpException {
        Connection connection = new Connection();
        connection.bind(socket);
        connection.sendRequestHeader(request);
        if (attempt.isMisframed()) {
            connection.flush();
            socket.getOutputStream().write(attempt.body().getBytes(UTF_8));
            socket.shutdownOutput();
        } else {
            connection.sendRequestEntity(request);
            connection.flush();
        }

        HttpResponse response = connection.receiveResponseHeader();
        for (int interim = 0; response.getStatusLine().getStatusCode() / 100 == 1; interim++) {
            if (interim == MAX_INTERIM_ANSWERS) {
                throw new HttpException("more than " + MAX_INTERIM_ANSWERS + " interim responses");
            }
            response = connection.receiveResponseHeader();
        }
        answerBegan = true;
        int status = response.getStatusLine().getStatusCode();
        if (status < 200 || status > 599) {
            throw new HttpException("status " + status);
        }
        if (request.getRequestLine().getMethod().equals("HEAD") || status == 204 || status == 304) {
            answer = new Response(status, headers(response), connection.readUntilClosed(socket), false);
            return response;
        }
        Response head = new Response(status, headers(response), new byte[0], true);
        if (takesHeadOfStream && status == 200 && !head.headers().has("Content-Length")) {
            answer = head;
            if (head.mediaType().equals("text/event-stream")) {
                return response;
            }
        }
        connection.receiveResponseEntity(response);
        Response read = readBody(connection, response);
        answer = read;
        response.setEntity(new ByteArrayEntity(read.bytes()));
        return response;
    }

    /** An error whose body ends too soon is an answer all the same, and a wrong one. A success that does may be the network's doing. */
    private Response readBody(Connection connection, HttpResponse response) throws IOException {
        int status = response.getStatusLine().getStatusCode();
        // Left open: closing it would read on to its end.
        InputStream content = response.getEntity().getContent();
        try {
            byte[] body = content.readNBytes(maxBody);
            boolean cut = content.read() >= 0;
            return new Response(status, headers(response), body, cut, !cut && connection.hasMore());
        } catch (ConnectionClosedException | MalformedChunkCodingException e) {
            if (status < 400) {
                throw e;
            }
            return new Response(status, headers(response), new byte[0], false, true);
        }
    }

    private static Headers headers(HttpResponse response) {
        return new Headers(Stream.of(response.getAllHeaders())
                .map(header -> new Headers.Line(header.getName(), header.getValue()))
                .toList());
    }

    /** Present once it has been read to its end. */
    Optional<Response> answer() {
        return Optional.ofNullable(answer);
    }

    NoAnswerException explain(Exception thrown) {
        Exception cause = requireNonNullElse(failure, thrown);
        String detail = Text.clip(String.valueOf(cause.getMessage()), 200);
        if (expired) {
            String seconds = BigDecimal.valueOf(timeout.toMillis(), 3)
                    .stripTrailingZeros()
                    .toPlainString();
            String missing =
                    answerBegan ? "the body did not end" : connected ? "no complete response" : "no connection";
            return new NoAnswerException(
                    connected ? Kind.TIMEOUT : Kind.UNREACHABLE,
                    "timed out: " + missing + " within " + seconds + " s",
                    attempt);
        }
        if (failure != null && !connected) {
            return new NoAnswerException(
                    Kind.UNREACHABLE,
                    cause instanceof UnknownHostException
                            ? "unknown host " + base.host()
                            : detail.toLowerCase(Locale.ROOT),
                    attempt);
        }
        if (cause instanceof SSLException && !answerBegan) {
            return new NoAnswerException(
                    Kind.TLS,
                    "TLS failed: " + Text.clip(String.valueOf(rootOf(cause).getMessage()), 200),
                    attempt);
        }
        if (isDrop(cause)) {
            return new NoAnswerException(
                    Kind.DROPPED,
                    "the connection was closed or reset " + (answerBegan ? "in mid-body" : "before a response came"),
                    attempt);
        }
        return new NoAnswerException(
                cause instanceof MessageConstraintException ? Kind.TOO_LARGE : Kind.UNREADABLE,
                cause instanceof MessageConstraintException
                        ? "the response has more than " + MAX_HEADER_LINES + " header lines, or a line of over "
                                + MAX_HEADER_LINE + " bytes"
                        : "the response is not readable HTTP: " + detail,
                attempt);
    }

    private static Throwable rootOf(Throwable thrown) {
        return thrown.getCause() == null ? thrown : rootOf(thrown.getCause());
    }

    private static boolean isDrop(Exception cause) {
        return cause instanceof SocketException
                || cause instanceof NoHttpResponseException
                || cause instanceof ConnectionClosedException
                || cause instanceof TruncatedChunkException;
    }

    private void expire(Socket socket) {
        expired = true;
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ScheduledThreadPoolExecutor deadlines() {
        ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(1, task -> {
            Thread thread = new Thread(task, "dispatchkit-deadlines");
            thread.setDaemon(true);
            return thread;
        });
        executor.setRemoveOnCancelPolicy(true);
        return executor;
    }

    private static final class Connection extends DefaultBHttpClientConnection {
        Connection() {
            super(8192, 8192, null, null, BOUNDS, StrictContentLengthStrategy.INSTANCE, null, null, null);
        }

        boolean hasMore() {
            return ((BufferInfo) getSessionInputBuffer()).length() > 0;
        }

        /** Closing our half makes the server close its own once it has sent all that it is going to. */
        byte[] readUntilClosed(Socket socket) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try {
                socket.setSoTimeout(STRAY_PATIENCE_MILLIS);
                socket.shutdownOutput();
                for (int b = getSessionInputBuffer().read();
                        b >= 0 && bytes.size() < MAX_STRAY_BYTES;
                        b = getSessionInputBuffer().read()) {
                    bytes.write(b);
                }
            } catch (IOException e) {
                // The answer was complete. A server may keep the connection, or reset it, from here on.
            }
            return bytes.toByteArray();
        }
    }
}
