package dev.dispatchkit.suite.app.collect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.app.send.Door;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.Text;
import dev.dispatchkit.suite.core.result.Setup;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The fixture's feature {@code routes}, over HTTP. */
public final class Inspector {
    /** The header that carries the token. */
    public static final String TOKEN = "X-Dispatchkit-Token";

    /** Asks for the list of mappings. */
    public static final Request LISTING = Request.get("/conformance/routes").accept("application/json");

    private static final int BATCH = 1000;
    private static final int MAX_ANSWER = 64 << 20;
    private static final Duration ROOM = Duration.ofMinutes(2);

    private final Client client;
    private final JsonNode listing;
    private final Map<Map<Fact, Value>, Map<Fact, Value>> shared = new HashMap<>();

    private Inspector(Client client, JsonNode listing) {
        this.client = client;
        this.listing = listing;
    }

    /** The client, with room for a large application's answers. */
    public static Client patient(Client client) {
        return client.withBodyLimit(MAX_ANSWER).withExtraTime(ROOM);
    }

    /** From the answer to {@link #LISTING}. Throws {@link NoVerdictException}, with the likely cause, for any other. */
    public static Inspector from(Client client, Exchange exchange) {
        JsonNode listing = read(exchange);
        if (!listing.path("mappings").isArray()) {
            throw new NoVerdictException(absent(exchange));
        }
        return new Inspector(client, listing);
    }

    private static JsonNode read(Exchange exchange) {
        Response response = requireNonNull(exchange.response());
        if (response.isCut()) {
            throw new NoVerdictException(
                    "The answer of " + exchange.url() + " is longer than " + (MAX_ANSWER >> 20) + " MiB.");
        }
        JsonNode body = Json.parse(response.text());
        if (response.status() == 200) {
            return body;
        }
        if (body.size() != 1 || !body.path("error").isTextual()) {
            throw new NoVerdictException(absent(exchange));
        }
        throw new NoVerdictException(
                response.status() == 403
                        ? "The fixture at " + exchange.url()
                                + " refuses the token. Give the one in the server's DISPATCHKIT_TOKEN."
                        : "The fixture cannot read the application's routes: "
                                + Text.clip(body.path("error").asText(), 300) + ".");
    }

    private static String absent(Exchange exchange) {
        return "No list of routes found: " + exchange.method() + " " + exchange.url() + " answered "
                + requireNonNull(exchange.response()).status()
                + " with something else. The server needs the fixture, and a token in DISPATCHKIT_TOKEN; "
                + "include any context path or servlet path in the URL. With --app, none of that is needed.";
    }

    public String implementation() {
        return Text.clip(Dispatch.text(listing.path("implementation")), 200);
    }

    /** Whether the fixture's own routes are served too. */
    public boolean servesFixture() {
        return listing.path("fixture").asBoolean(true);
    }

    public Setup setup() {
        return Setup.from(listing);
    }

    /** Empty where the fixture is of a release that has none, which must never be sent a dry run. */
    public Optional<Door> door() {
        return listing.path("door").asBoolean() ? Optional.of(Door.shut(client)) : Optional.empty();
    }

    /** The application's context path, as this client reaches it. */
    public BaseUrl root(Optional<Door> door) {
        BaseUrl base = client.base();
        String below = door.map(known -> known.facts().path("servletPath").asText())
                .orElseGet(() -> listing.path("addedPath").asText(servletPath()));
        return base.path().endsWith(below)
                ? base.at(base.path().substring(0, base.path().length() - below.length()))
                : base;
    }

    JsonNode listing() {
        return listing;
    }

    String contextPath() {
        return listing.path("contextPath").asText();
    }

    /** The path of the application's dispatcher, below the context path. */
    String servletPath() {
        String base = client.base().path();
        String path =
                base.startsWith(contextPath()) ? base.substring(contextPath().length()) : "";
        return path.equals(listing.path("addedPath").asText()) ? "" : path;
    }

    /** The URL to which a sample would be sent. */
    Exchange unsent(Sample sample) {
        Headers headers = new Headers(sample.headers().entrySet().stream()
                .map(line -> new Headers.Line(line.getKey(), line.getValue()))
                .toList());
        return new Exchange(
                sample.method(), client.base().origin() + contextPath() + sample.target(), headers, "", null);
    }

    /** @param depth {@code brief}, {@code full} or {@code why} */
    List<Dispatch> follow(String depth, List<Sample> samples) {
        List<Dispatch> dispatches = new ArrayList<>();
        for (int start = 0; start < samples.size(); start += BATCH) {
            List<Sample> batch = samples.subList(start, Math.min(samples.size(), start + BATCH));
            String lines = batch.stream()
                    .map(sample -> Stream.concat(
                                    Stream.of(depth, sample.method(), sample.target()), sample.headerLines())
                            .collect(joining("\t")))
                    .collect(joining("\n"));
            JsonNode answers;
            try {
                answers = read(client.sendInBulk(Request.post(LISTING.target())
                        .accept("application/json")
                        .body("text/plain;charset=UTF-8", lines)));
            } catch (NoAnswerException e) {
                throw new NoVerdictException("The fixture stopped telling of the routes: " + e.getMessage() + ".");
            }
            if (!answers.isArray() || answers.size() != batch.size()) {
                throw new NoVerdictException(
                        "The fixture did not tell one way for each of " + batch.size() + " samples.");
            }
            answers.forEach(answer ->
                    dispatches.add(Dispatch.read(answer, facts -> shared.computeIfAbsent(facts, Map::copyOf))));
        }
        return dispatches;
    }
}
