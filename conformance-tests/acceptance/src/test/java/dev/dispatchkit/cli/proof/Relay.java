package dev.dispatchkit.cli.proof;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import com.github.tomakehurst.wiremock.extension.ResponseDefinitionTransformerV2;
import com.github.tomakehurst.wiremock.http.ResponseDefinition;
import com.github.tomakehurst.wiremock.stubbing.ServeEvent;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.client.Tls;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;

/** Stands between the suite and a conforming server, and commits a fault. It listens twice: with WireMock, and raw. */
final class Relay implements AutoCloseable {
    volatile Fault fault = Fault.NONE;
    volatile UnaryOperator<Message> rewrite = UnaryOperator.identity();
    volatile boolean chunked;
    volatile boolean stopping;

    private final Client upstream;
    private final Map<String, String> traced = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final ServerSocket socket = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
    private final WireMockServer wireMock = new WireMockServer(WireMockConfiguration.options()
            .dynamicPort()
            .bindAddress("127.0.0.1")
            .containerThreads(50)
            .gzipDisabled(true)
            .http2PlainDisabled(true)
            .disableRequestJournal()
            .stubRequestLoggingDisabled(true)
            .extensions(new Transformer()));

    Relay(String url) throws IOException {
        upstream = client(url);
        wireMock.start();
        wireMock.stubFor(WireMock.any(WireMock.anyUrl()));
        threads.submit(() -> {
            while (true) {
                Socket connection = socket.accept();
                threads.submit(() -> serve(connection));
            }
        });
    }

    static Client client(String url) {
        return new Client(BaseUrl.parse(url), Headers.NONE, Duration.ofSeconds(30), Tls.standard());
    }

    String url(boolean raw) {
        return "http://127.0.0.1:" + (raw ? socket.getLocalPort() : wireMock.port());
    }

    private Optional<Message> pass(Message received) throws NoAnswerException {
        Message asked = received.first().startsWith("GET")
                        || new Request("", "", received.headers(), received.body()).isMisframed()
                ? received.without("Host")
                : received.without("Host", "Content-Length");
        String[] line = asked.first().split(" ");
        if (line[1].startsWith("/conformance/traces/")) {
            Message trace = ask(asked);
            String request = traced.getOrDefault(line[1].substring("/conformance/traces/".length()), "");
            return Optional.of(
                    trace.first().equals("200")
                            ? rewrite.apply(trace.withEvents(fault.trace(request, trace.events())))
                            : trace);
        }
        String request = (stopping
                        ? new Message(asked.first(), asked.headers().with("X-Stopping", "yes"), asked.body())
                        : asked)
                .toString();
        asked.headers().value("X-Conformance-Trace").ifPresent(id -> traced.put(id, request));
        Message edited = Message.parse(fault.request(request));
        Message answer = edited.headers().has("X-Stopping") ? Message.parse("503\n\n") : ask(edited);
        return Optional.of(fault.answer(request, answer.toString()))
                .filter(text -> !text.isEmpty())
                .map(Message::parse)
                .map(rewrite);
    }

    private Message ask(Message request) throws NoAnswerException {
        String[] line = request.first().split(" ");
        return Message.of(upstream.sendInBulk(new Request(line[0], line[1], request.headers(), request.body()))
                        .response())
                .without("Transfer-Encoding", "Connection");
    }

    private Void serve(Socket connection) throws Exception {
        try (connection) {
            InputStream in = new BufferedInputStream(connection.getInputStream());
            Message head =
                    Message.parse(until("\r\n\r\n", in).replace("\r\n", "\n").replaceFirst(" HTTP/1.1", ""));
            String length = head.first().startsWith("GET")
                    ? "0"
                    : head.headers().value("Content-Length").orElse("0");
            String body = new String(
                    head.headers().has("Transfer-Encoding") ? chunks(in) : in.readNBytes(Integer.parseInt(length)),
                    UTF_8);
            Message answer =
                    pass(new Message(head.first(), head.headers(), body)).orElseThrow();
            boolean bodiless = head.first().startsWith("HEAD") || answer.first().matches("[23]04");
            String bytes = new String(answer.bytes(), ISO_8859_1);
            // With no framing, the end of the connection is the end of the body.
            String framed = bodiless || !chunked
                    ? bytes
                    : (bytes.isEmpty() ? "" : Integer.toHexString(bytes.length()) + "\r\n" + bytes + "\r\n")
                            + "0\r\n\r\n";
            String lines = (bodiless ? answer : answer.without("Content-Length"))
                    .headers().lines().stream().map(line -> line + "\r\n").collect(joining());
            connection
                    .getOutputStream()
                    .write(("HTTP/1.1 " + answer.first() + " \r\nConnection: close\r\n"
                                    + (chunked && !bodiless ? "Transfer-Encoding: chunked\r\n" : "") + lines + "\r\n"
                                    + framed)
                            .getBytes(ISO_8859_1));
            return null;
        }
    }

    private static String until(String end, InputStream in) throws IOException {
        StringBuilder text = new StringBuilder();
        while (text.indexOf(end, text.length() - end.length()) < 0) {
            text.append((char) new DataInputStream(in).readUnsignedByte());
        }
        return text.toString();
    }

    private static byte[] chunks(InputStream in) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        int size;
        do {
            String line = until("\r\n", in);
            if (!line.matches("\\p{XDigit}+\r\n")) {
                return (line + until("\r\n0\r\n\r\n", in)).getBytes(ISO_8859_1);
            }
            size = Integer.parseInt(line.strip(), 16);
            body.write(in.readNBytes(size));
            until("\r\n", in);
        } while (size > 0);
        return body.toByteArray();
    }

    @Override
    public void close() throws IOException {
        socket.close();
        threads.shutdownNow();
        wireMock.stop();
    }

    private final class Transformer implements ResponseDefinitionTransformerV2 {
        @Override
        public String getName() {
            return "relay";
        }

        @Override
        public ResponseDefinition transform(ServeEvent event) {
            var request = event.getRequest();
            Headers headers = new Headers(request.getHeaders().all().stream()
                    .flatMap(header -> header.values().stream().map(value -> new Headers.Line(header.key(), value)))
                    .toList());
            try {
                Optional<Message> answer = pass(new Message(
                        request.getMethod() + " " + request.getUrl(), headers, new String(request.getBody(), UTF_8)));
                if (answer.isEmpty()) {
                    return WireMock.aResponse()
                            .withFault(com.github.tomakehurst.wiremock.http.Fault.CONNECTION_RESET_BY_PEER)
                            .build();
                }
                ResponseDefinitionBuilder builder = WireMock.status(
                                Integer.parseInt(answer.get().first()))
                        .withBody(answer.get().bytes());
                Headers sent = (request.getMethod().getName().equals("HEAD")
                                ? answer.get()
                                : answer.get().without("Content-Length"))
                        .headers();
                sent.lines().stream()
                        .map(Headers.Line::name)
                        .distinct()
                        .forEach(name -> builder.withHeader(name, sent.all(name).toArray(String[]::new)));
                return builder.build();
            } catch (NoAnswerException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
