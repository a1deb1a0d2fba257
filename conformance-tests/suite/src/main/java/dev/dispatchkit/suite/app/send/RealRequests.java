package dev.dispatchkit.suite.app.send;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.protocol.DryRunOptions;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.suite.app.snapshot.Details;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/** Sends requests whose handlers do run, and tries the validators that a GET has given. */
public final class RealRequests {
    private final Transport transport;
    private final Optional<InspectorClient> inspector;
    private final UnaryOperator<Observation> reading;

    /**
     * What one real request got.
     *
     * @param response absent if no answer came
     */
    public record Result(Observation answer, Optional<Response> response) {}

    /**
     * @param transport for the application's root; it adds the user's headers
     * @param inspector present if it has installed its stubs, and so can tell who wrote an answer
     */
    public RealRequests(Transport transport, Optional<InspectorClient> inspector) {
        this(transport.polite(), inspector, UnaryOperator.identity());
    }

    private RealRequests(Transport transport, Optional<InspectorClient> inspector, UnaryOperator<Observation> reading) {
        this.transport = transport;
        this.inspector = inspector;
        this.reading = reading;
    }

    /** The same requests, with the function applied to each answer that comes. */
    public RealRequests readingWith(UnaryOperator<Observation> other) {
        return new RealRequests(transport, inspector, other);
    }

    public BaseUrl base() {
        return transport.base();
    }

    public Result send(Request request, byte[] body) {
        String id = inspector.map(InspectorClient::newRequestId).orElse("");
        try {
            Exchange exchange = transport.send(watched(request, id), body);
            Response response = requireNonNull(exchange.response());
            if (response.status() == 429) {
                return new Result(Observation.Flaky.RATE_LIMIT, Optional.of(response));
            }
            String writer = inspector
                    .map(known -> known.traces(List.of(id)).get(id))
                    .map(Observations::writer)
                    .orElse("");
            Observation.Answer answer = Observations.whole(exchange).withBy(writer);
            return new Result(
                    reading.apply(withValidators(answer, request, response.headers(), this::statusOf)),
                    Optional.of(response));
        } catch (NoAnswerException e) {
            if (e.kind() == NoAnswerException.Kind.UNREACHABLE || e.kind() == NoAnswerException.Kind.TLS) {
                throw new NoVerdictException("Cannot reach " + base() + " any more: " + e.getMessage() + ".");
            }
            boolean late = e.kind() == NoAnswerException.Kind.TIMEOUT;
            return new Result(late ? Observations.TIMED_OUT : Observations.BROKEN_OFF, Optional.empty());
        }
    }

    private Request watched(Request request, String id) {
        return inspector.isEmpty()
                ? request
                : request.header(
                        Protocol.WATCH_HEADER, DryRunOptions.watching(id).toHeader());
    }

    /** 0 if no answer came. */
    private int statusOf(Request request) {
        try {
            return requireNonNull(transport.send(watched(request, "")).response())
                    .status();
        } catch (NoAnswerException e) {
            return 0;
        }
    }

    /**
     * Sends a successful GET again with each validator of its answer, and adds to the answer whether that gives 304.
     *
     * @param received the headers of the answer
     * @param statusOf sends a request, and gives its status
     */
    public static Observation withValidators(
            Observation.Answer answer, Request request, Headers received, ToIntFunction<Request> statusOf) {
        if (!request.method().equals("GET") || answer.status() != 200) {
            return answer;
        }
        Request plain = request.with(new Headers(request.headers().lines().stream()
                .filter(line -> !line.name().matches("(?i)If-.*"))
                .toList()));
        List<Integer> byTag = received.all("ETag").stream()
                .map(tag -> statusOf.applyAsInt(plain.header("If-None-Match", tag)))
                .toList();
        List<Integer> byDate = received.all("Last-Modified").stream()
                .map(date -> statusOf.applyAsInt(plain.header("If-Modified-Since", date)))
                .toList();
        if (byTag.contains(429) || byDate.contains(429)) {
            return Observation.Flaky.RATE_LIMIT;
        }
        return answer.withDetails(answer.details().withValidators(validator(byTag), validator(byDate)));
    }

    /** Where an answer has the header twice, the last one counts. */
    private static Optional<Details.Validator> validator(List<Integer> statuses) {
        return statuses.stream()
                .reduce((earlier, later) -> later)
                .map(status -> status == 304 ? Details.Validator.REVALIDATES : Details.Validator.IGNORED);
    }
}
