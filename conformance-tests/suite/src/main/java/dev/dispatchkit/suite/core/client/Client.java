package dev.dispatchkit.suite.core.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.Release;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.http.HttpException;
import org.apache.http.HttpResponse;
import org.apache.http.HttpVersion;
import org.apache.http.entity.ByteArrayEntity;
import org.apache.http.message.BasicHttpResponse;
import org.jspecify.annotations.Nullable;

/**
 * Sends each request once, to one origin, on a connection of its own. It adds {@code Host}, {@code User-Agent}, a {@code Content-Length}
 * where one is due, and the user's own headers, and nothing else.
 */
public final class Client {
    /** A longer body is cut here, and its connection closed. */
    public static final int MAX_BODY = 1 << 20;

    public static final String USER_AGENT = "dispatchkit/" + Release.CURRENT;

    private static final Set<String> EXPECTS_CONTENT = Set.of("POST", "PUT", "PATCH");

    private final BaseUrl base;
    private final Headers extra;
    private final Duration timeout;
    private final Tls.Handshake tls;
    private final Manner manner;

    /**
     * How it goes about its requests.
     *
     * @param polite whether the server is someone's application, which may ask for a pause or answer with a stream that never ends
     * @param bulk whether REST-Assured is passed by for every request
     * @param memory answers that are given again in place of a second request
     */
    private record Manner(
            int maxBody,
            Pace pace,
            boolean polite,
            boolean bulk,
            @Nullable Map<Request, Exchange> memory) {}

    /**
     * @param extra sent with every request that has no header of that name itself; cookies are joined. A
     *     TRACE gets only the Host among them
     * @param timeout for a whole exchange, from connecting to the last byte
     */
    public Client(BaseUrl base, Headers extra, Duration timeout, Tls.Handshake tls) {
        this(base, extra, timeout, tls, new Manner(MAX_BODY, new Pace(0), false, false, null));
    }

    private Client(BaseUrl base, Headers extra, Duration timeout, Tls.Handshake tls, Manner manner) {
        this.manner = manner;
        this.base = base;
        this.extra = extra;
        this.timeout = timeout;
        this.tls = tls;
    }

    public BaseUrl base() {
        return base;
    }

    public Duration timeout() {
        return timeout;
    }

    /** The same client with more time for each exchange. */
    public Client withExtraTime(Duration more) {
        return new Client(base, extra, timeout.plus(more), tls, manner);
    }

    public Client withBodyLimit(int bytes) {
        return with(new Manner(bytes, manner.pace(), manner.polite(), manner.bulk(), manner.memory()));
    }

    public Client at(Pace pace) {
        return with(new Manner(manner.maxBody(), pace, manner.polite(), manner.bulk(), manner.memory()));
    }

    /** The same client, which waits and asks again after a 429, and takes only the head of a stream that never ends. */
    public Client polite() {
        return with(new Manner(manner.maxBody(), manner.pace(), true, manner.bulk(), manner.memory()));
    }

    /** The same client for one thread, which sends each request once, and then gives that answer again. */
    public Client remembering() {
        return with(new Manner(manner.maxBody(), manner.pace(), manner.polite(), manner.bulk(), new HashMap<>()));
    }

    /** The same client, which sends every request as {@link #sendInBulk} does, and so saves the second that REST-Assured takes to load. */
    public Client inBulk() {
        return with(new Manner(manner.maxBody(), manner.pace(), manner.polite(), true, manner.memory()));
    }

    /** The same client without the user's Basic credentials, if it has such. */
    public Optional<Client> withoutPassword() {
        Predicate<Headers.Line> basic = line -> line.toString().matches("(?is)Authorization: *Basic .*");
        return Optional.of(new Headers(
                        extra.lines().stream().filter(basic.negate()).toList()))
                .filter(others -> !others.equals(extra))
                .map(others -> new Client(base, others, timeout, tls, manner));
    }

    private Client with(Manner other) {
        return new Client(base, extra, timeout, tls, other);
    }

    /** Gives the exchange, always with a response. */
    public Exchange send(Request request) throws NoAnswerException {
        if (manner.bulk()) {
            return sendInBulk(request);
        }
        return send(request, transport -> {
            RequestSpecification specification = Specifications.isolated(transport);
            if (!request.body().isEmpty()) {
                specification.body(request.body().getBytes(UTF_8));
            }
            specification.request(request.method(), "/");
        });
    }

    /** The same bytes, at a third of the cost, for requests that come by the thousand: REST-Assured is passed by. */
    public Exchange sendInBulk(Request request) throws NoAnswerException {
        return send(
                request,
                transport -> transport.exchange(
                        request.method(),
                        request.body().isEmpty()
                                ? null
                                : new ByteArrayEntity(request.body().getBytes(UTF_8))));
    }

    /** The same, with a body that need not be text. */
    public Exchange sendInBulk(Request request, byte[] body) throws NoAnswerException {
        return body.length == 0
                ? sendInBulk(request)
                : send(
                        request.header("Content-Length", String.valueOf(body.length)),
                        transport -> transport.exchange(request.method(), new ByteArrayEntity(body)));
    }

    private interface Sender {
        void through(ExactTransport transport) throws IOException, HttpException;
    }

    private Exchange send(Request request, Sender sender) throws NoAnswerException {
        Map<Request, Exchange> memory = manner.memory();
        Exchange exchange = memory == null ? null : memory.get(request);
        if (exchange != null) {
            return exchange;
        }
        int tries = 0;
        do {
            manner.pace().awaitTurn();
            exchange = sendOnce(request, sender);
        } while (manner.polite()
                && ++tries < Pace.MAX_TRIES
                && manner.pace().pausesFor(requireNonNull(exchange.response())));
        if (memory != null) {
            memory.put(request, exchange);
        }
        return exchange;
    }

    private Exchange sendOnce(Request request, Sender sender) throws NoAnswerException {
        Exchange outgoing =
                new Exchange(request.method(), base + request.target(), lines(request), request.body(), null);
        Wire wire = new Wire(base, timeout, tls, manner.maxBody(), outgoing);
        if (manner.polite()) {
            wire.takeHeadOfStream();
        }
        try {
            sender.through(new ExactTransport(wire::exchange, base.path() + request.target(), outgoing.headers()));
        } catch (Exception e) {
            // Groovy throws checked exceptions undeclared. REST-Assured also fails on a charset or a cookie that it
            // does not know, in a whole answer.
            if (wire.answer().isEmpty()) {
                throw wire.explain(e);
            }
        }
        return outgoing.answered(wire.answer().orElseThrow());
    }

    /** Loads REST-Assured, which takes a second, by an exchange that never leaves this process. */
    public static void warmUp() {
        ExactTransport transport = new ExactTransport(
                request -> {
                    HttpResponse answer = new BasicHttpResponse(HttpVersion.HTTP_1_1, 200, "OK");
                    answer.addHeader("Content-Type", "application/json");
                    answer.setEntity(new ByteArrayEntity(new byte[1]));
                    return answer;
                },
                "/",
                Headers.NONE);
        Specifications.isolated(transport).body(new byte[1]).request("POST", "/");
    }

    private Headers lines(Request request) {
        Headers own = request.headers();
        List<Headers.Line> lines = new ArrayList<>();
        if (!extra.has("Host")) {
            lines.add(new Headers.Line("Host", base.authority()));
        }
        if (!extra.has("User-Agent") && !own.has("User-Agent")) {
            lines.add(new Headers.Line("User-Agent", USER_AGENT));
        }
        // The answer to a TRACE shows the request to all on its way, so RFC 9110, 9.3.8, forbids credentials in one.
        boolean echoed = request.method().equals("TRACE");
        extra.lines().stream()
                .filter(line -> !own.has(line.name()) && (!echoed || line.isHost()))
                .forEach(lines::add);
        lines.addAll(own.mapValues(line -> line.name().equalsIgnoreCase("Cookie") && extra.has("Cookie")
                        ? line.value() + "; " + String.join("; ", extra.all("Cookie"))
                        : line.value())
                .lines());
        if (!own.has("Transfer-Encoding")
                && !own.has("Content-Length")
                && (!request.body().isEmpty() || EXPECTS_CONTENT.contains(request.method()))) {
            lines.add(new Headers.Line(
                    "Content-Length", String.valueOf(request.body().getBytes(UTF_8).length)));
        }
        return new Headers(lines);
    }
}
