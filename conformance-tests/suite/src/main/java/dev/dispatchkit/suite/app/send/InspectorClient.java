package dev.dispatchkit.suite.app.send;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.DryRunSetup;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.inspector.protocol.RequestTrace;
import dev.dispatchkit.inspector.protocol.RouteListing;
import dev.dispatchkit.inspector.protocol.SampleQuery;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Jobs;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.result.Setup;
import dev.dispatchkit.suite.core.text.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Talks to the inspector that runs inside the application. */
public final class InspectorClient {
    private static final String ROOT = "/conformance";

    /** The request for the list of mappings. It is also how a run finds out that the inspector is up. */
    public static final Request LISTING = stating(Request.get(ROOT + Protocol.ROUTES_PATH));

    private static final int BATCH = 250;
    private static final int MAX_REPLY = 64 << 20;
    /** The application works on one batch while the reply to another is being read. */
    private static final int BATCHES_IN_FLIGHT = 2;

    private static final Duration EXTRA_TIME = Duration.ofMinutes(2);

    private final Transport transport;
    private final InspectorReplies replies;
    private final RouteListing listing;
    private final Setup setup;
    private final String runId;
    private final AtomicLong markedRequests = new AtomicLong();
    private final AtomicLong samples = new AtomicLong();

    private InspectorClient(Transport transport, JsonNode listing, String runId) {
        this.transport = transport;
        this.replies = InspectorReplies.forVersionOf(listing);
        this.listing = replies.listing(listing);
        this.setup = Setup.from(listing);
        this.runId = runId;
    }

    /** The client, with room for the replies about a large application. */
    public static Client patient(Client client) {
        return client.withBodyLimit(MAX_REPLY).withExtraTime(EXTRA_TIME);
    }

    /**
     * Reads the list of routes, and returns a client that speaks the version of the protocol in which the list came.
     *
     * @param exchange the answer to {@link #LISTING}
     * @param runId sets the ids of this run's marked requests apart from those of any other run against the same server
     * @throws NoVerdictException with the likely cause, if the answer is no list of routes
     */
    public static InspectorClient from(Transport transport, Exchange exchange, String runId) {
        JsonNode listing = body(exchange);
        if (!listing.has("mappings") && !listing.has("protocol")) {
            throw new NoVerdictException(noInspector(exchange));
        }
        return new InspectorClient(transport, listing, runId);
    }

    public RouteListing listing() {
        return listing;
    }

    public Setup setup() {
        return setup;
    }

    /** The URL at which the run was pointed, which has the context path and the servlet path. */
    public BaseUrl base() {
        return transport.base();
    }

    /** The path of the application's dispatcher, below the context path. */
    public String servletPath() {
        String base = base().path();
        String path = base.startsWith(listing.contextPath())
                ? base.substring(listing.contextPath().length())
                : "";
        return path.equals(listing.addedPath().orElse("")) ? "" : path;
    }

    /** The URL of the application's context path, as this client reaches it. */
    public BaseUrl contextRoot(Optional<DryRunSetup> dryRuns) {
        String below =
                dryRuns.map(DryRunSetup::servletPath).or(listing::addedPath).orElseGet(this::servletPath);
        String path = base().path();
        return path.endsWith(below) ? base().at(path.substring(0, path.length() - below.length())) : base();
    }

    /** Asks how the framework would dispatch each sample. Nothing of the application is run for that. */
    public Map<SampleQuery, DispatchDescriptor> lookUp(Collection<SampleQuery> queries) {
        List<SampleQuery> distinct = List.copyOf(new LinkedHashSet<>(queries));
        List<List<SampleQuery>> batches = new ArrayList<>();
        for (int start = 0; start < distinct.size(); start += BATCH) {
            batches.add(distinct.subList(start, Math.min(distinct.size(), start + BATCH)));
        }
        Map<SampleQuery, DispatchDescriptor> dispatches = new HashMap<>();
        Jobs.map(batches, BATCHES_IN_FLIGHT, this::lookUpBatch).forEach(dispatches::putAll);
        return dispatches;
    }

    private Map<SampleQuery, DispatchDescriptor> lookUpBatch(List<SampleQuery> batch) {
        List<String> lines = batch.stream().map(SampleQuery::toLine).toList();
        Map<String, DispatchDescriptor> byLine = replies.dispatches(body(post(Protocol.ROUTES_PATH, lines)), lines);
        samples.addAndGet(batch.size());
        Map<SampleQuery, DispatchDescriptor> dispatches = new HashMap<>();
        for (SampleQuery query : batch) {
            DispatchDescriptor dispatch = byLine.get(query.toLine());
            if (dispatch == null) {
                throw new NoVerdictException("The fixture did not tell how it would dispatch " + query.method() + " "
                        + Text.clip(query.target(), 200) + ".");
            }
            dispatches.put(query, dispatch);
        }
        return dispatches;
    }

    /**
     * Has the inspector put a stub in front of every handler. The result is empty for a fixture of a release that has no
     * stubs. Such a fixture must never be sent a dry run, because it would run the handler.
     */
    public Optional<DryRunSetup> installStubs() {
        if (!listing.door()) {
            return Optional.empty();
        }
        Response response = requireNonNull(post(Protocol.SETUP_PATH, List.of()).response());
        JsonNode reply = Json.parse(response.text());
        if (response.status() != 200 || !reply.has("servletPath")) {
            throw new NoVerdictException("The fixture cannot stop a request before the application's handlers: "
                    + Text.clip(InspectorReplies.error(reply).orElse("it gave no reason"), 300)
                    + ". No dry run was sent. Give --no-dry-run to run without them.");
        }
        return Optional.of(replies.dryRunSetup(reply));
    }

    /** How many samples have been looked up so far. */
    public long samplesLookedUp() {
        return samples.get();
    }

    /** How many dry runs and watched requests have been begun so far. */
    public long requestsTraced() {
        return markedRequests.get();
    }

    /** A new id for a marked request. */
    String newRequestId() {
        return runId + "." + markedRequests.incrementAndGet();
    }

    /** What the inspector saw of each marked request. A request that never reached a filter has no trace. */
    Map<String, RequestTrace> traces(List<String> ids) {
        return replies.traces(body(post(Protocol.TRACES_PATH, ids)), ids);
    }

    private static Request stating(Request request) {
        return request.accept("application/json").header(Protocol.VERSION_HEADER, String.valueOf(Protocol.VERSION));
    }

    private Exchange post(String path, List<String> lines) {
        try {
            return transport.send(
                    stating(Request.post(ROOT + path)).body("text/plain;charset=UTF-8", String.join("\n", lines)));
        } catch (NoAnswerException e) {
            throw new NoVerdictException("The fixture stopped answering about the routes: " + e.getMessage() + ".");
        }
    }

    private static JsonNode body(Exchange exchange) {
        Response response = requireNonNull(exchange.response());
        if (response.isCut()) {
            throw new NoVerdictException(
                    "The response of " + exchange.url() + " is longer than " + (MAX_REPLY >> 20) + " MiB.");
        }
        JsonNode body = Json.parse(response.text());
        if (response.status() == 200) {
            return body;
        }
        String error = InspectorReplies.error(body).orElseThrow(() -> new NoVerdictException(noInspector(exchange)));
        throw new NoVerdictException(
                response.status() == 403
                        ? "The fixture at " + exchange.url()
                                + " refuses the token. Give the value that DISPATCHKIT_TOKEN has on the server."
                        : "The fixture cannot read the application's routes: " + Text.clip(error, 300) + ".");
    }

    private static String noInspector(Exchange exchange) {
        return "No list of routes found: " + exchange.method() + " " + exchange.url() + " answered "
                + requireNonNull(exchange.response()).status()
                + " with something else. The server needs the fixture, and a token in DISPATCHKIT_TOKEN; "
                + "include any context path or servlet path in the URL. With --app, none of that is needed.";
    }

    /** Prepares the reading of replies, while there is time for it. */
    public static void warmUp() {
        Version2Replies.warmUp();
    }
}
