package dev.dispatchkit.suite.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dispatchkit.inspector.protocol.DryRunOptions;
import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.suite.app.collect.CollectOptions;
import dev.dispatchkit.suite.app.collect.RouteLookup;
import dev.dispatchkit.suite.app.collect.SnapshotCollector;
import dev.dispatchkit.suite.app.rules.RouteRule;
import dev.dispatchkit.suite.app.send.DryRuns;
import dev.dispatchkit.suite.app.send.InspectorClient;
import dev.dispatchkit.suite.app.send.Logins;
import dev.dispatchkit.suite.app.send.RealRequests;
import dev.dispatchkit.suite.app.send.Transport;
import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * The replies of a real application and its inspector, so that a snapshot can be collected again with no server. Each
 * reply is kept under its question, so a replay depends neither on the order of the requests nor on their ids.
 * {@code RecordingIT} makes the recordings.
 */
public final class Recording implements Transport {
    private static final String ROOT = "/conformance";
    private static final BaseUrl BASE = BaseUrl.parse("127.0.0.1:1");

    private final ObjectNode replies;
    private final Optional<Transport> server;
    private final Map<String, String> requestsById = new HashMap<>();

    private Recording(ObjectNode replies, Optional<Transport> server) {
        this.replies = replies;
        this.server = server;
    }

    /** Passes each request on to the server, and keeps the reply. */
    public static Recording of(Transport server) {
        return new Recording(Json.MAPPER.createObjectNode(), Optional.of(server));
    }

    public static Recording load(Path file) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return new Recording((ObjectNode) Json.MAPPER.readTree(in), Optional.empty());
        }
    }

    public void save(Path file) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            Json.MAPPER.writeValue(out, replies);
        }
    }

    /** Collects a snapshot with dry runs, as the gate does. */
    public Snapshot collect(Optional<Snapshot> lock, List<RouteRule> rules, Edition edition) throws NoAnswerException {
        Transport transport = asking(edition);
        InspectorClient inspector = InspectorClient.from(transport, transport.send(InspectorClient.LISTING), "run");
        List<Coverage.Source> sources = edition == Edition.WHOLE
                ? List.of(Coverage.Source.DRY_RUNS, Coverage.Source.BINDING)
                : List.of(Coverage.Source.DRY_RUNS);
        Coverage coverage = new Coverage(sources, List.of(), List.of(), List.of(), List.of(), List.of(), List.of());
        return new SnapshotCollector(
                        inspector,
                        RouteLookup.run(inspector, edition),
                        new CollectOptions(
                                coverage,
                                lock,
                                false,
                                edition,
                                Logins.NONE,
                                Headers.NONE,
                                rules,
                                Optional.empty(),
                                text -> text),
                        new RealRequests(this, Optional.of(inspector)),
                        inspector
                                .installStubs()
                                .map(setup -> new SnapshotCollector.DryRunAccess(
                                        setup, new DryRuns.Connection(transport, Headers.NONE, false, 1))),
                        Optional.empty())
                .collect();
    }

    @Override
    public BaseUrl base() {
        return BASE;
    }

    @Override
    public synchronized Exchange send(Request request, byte[] body) throws NoAnswerException {
        Optional<Response> live =
                server.isPresent() ? Optional.of(server.get().send(request).response()) : Optional.empty();
        Response response;
        if (request.method().equals("POST") && request.target().equals(ROOT + Protocol.ROUTES_PATH)) {
            response = batch("dispatches", request, line -> line, live);
        } else if (request.target().equals(ROOT + Protocol.TRACES_PATH)) {
            response = batch("traces", request, id -> "trace of " + requestsById.get(id), live);
        } else {
            response = single(request, live);
        }
        return new Exchange(request.method(), BASE + request.target(), request.headers(), request.body(), response);
    }

    private Response single(Request request, Optional<Response> live) {
        String question = (request.method() + " " + request.target() + " "
                        + request.headers().lines())
                .replaceFirst("id=run\\.\\d+", "");
        request.headers()
                .value(Protocol.DRY_RUN_HEADER)
                .ifPresent(options ->
                        requestsById.put(DryRunOptions.fromHeader(options).id(), question));
        live.ifPresent(response -> {
            ObjectNode reply = replies.putObject(question).put("status", response.status());
            reply.put("body", request.target().startsWith(ROOT) ? response.text() : "");
            ArrayNode headers = reply.putArray("headers");
            response.headers()
                    .lines()
                    .forEach(line -> headers.addArray().add(line.name()).add(line.value()));
        });
        JsonNode reply = recorded(question);
        Headers headers = new Headers(Json.elements(reply.get("headers"))
                .map(line -> new Headers.Line(line.get(0).asText(), line.get(1).asText()))
                .toList());
        return new Response(
                reply.get("status").asInt(), headers, reply.get("body").asText().getBytes(UTF_8), false);
    }

    /** Version 2 of the protocol answers a batch by key, and version 1 in order. */
    private Response batch(String field, Request request, UnaryOperator<String> question, Optional<Response> live) {
        List<String> keys = request.body().lines().toList();
        live.map(response -> Json.parse(response.text())).ifPresent(reply -> {
            replies.put("version 1", reply.isArray());
            for (int i = 0; i < keys.size(); i++) {
                replies.set(
                        question.apply(keys.get(i)),
                        reply.isArray() ? reply.get(i) : reply.get(field).get(keys.get(i)));
            }
        });
        ArrayNode inOrder = Json.MAPPER.createArrayNode();
        ObjectNode byKey = Json.MAPPER.createObjectNode().put("protocol", Protocol.VERSION);
        ObjectNode items = byKey.putObject(field);
        for (String key : keys) {
            JsonNode item = recorded(question.apply(key));
            inOrder.add(item);
            if (!item.isNull()) {
                items.set(key, item);
            }
        }
        JsonNode reply = replies.get("version 1").asBoolean() ? inOrder : byKey;
        return new Response(200, Headers.NONE, reply.toString().getBytes(UTF_8), false);
    }

    private JsonNode recorded(String question) {
        if (!replies.has(question)) {
            throw new AssertionError("Not recorded: " + question + ". Run: ci/apps RecordingIT -Dgolden.write");
        }
        return replies.get(question);
    }
}
