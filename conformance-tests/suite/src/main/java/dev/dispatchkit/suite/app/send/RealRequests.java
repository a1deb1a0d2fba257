package dev.dispatchkit.suite.app.send;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.protocol.BindingTrace;
import dev.dispatchkit.inspector.protocol.DryRunOptions;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.inspector.protocol.RealBody;
import dev.dispatchkit.inspector.protocol.RequestTrace;
import dev.dispatchkit.suite.app.shape.RealFields;
import dev.dispatchkit.suite.app.snapshot.Details;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.UrlMasks;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;

/** Sends requests whose handlers do run, and tries the validators that a GET has given. */
public final class RealRequests {
    private static final int MAX_TIMEOUTS = 8;

    private final AtomicInteger timeouts = new AtomicInteger();
    private final Transport transport;
    private final Optional<InspectorClient> inspector;
    private final UnaryOperator<Observation> reading;

    /**
     * What one real request got.
     *
     * @param response absent if no answer came
     * @param inspected what the inspector saw of the object that the handler returned
     */
    public record Result(Observation answer, Optional<Response> response, Optional<RealBody> inspected) {
        Result(Observation answer, Optional<Response> response) {
            this(answer, response, Optional.empty());
        }

        public RealFields fields() {
            return answer.isKnown()
                    ? response.map(known -> RealFields.of(known, inspected)).orElse(RealFields.NONE)
                    : RealFields.NONE;
        }
    }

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
        return send(request, body, Identity.ANONYMOUS);
    }

    /**
     * Sends one request, which runs its handler.
     *
     * @param who the caller, whose credentials the request already has; the inspector logs in a test user
     */
    public Result send(Request request, byte[] body, Identity who) {
        String id = inspector.map(InspectorClient::newRequestId).orElse("");
        try {
            Exchange exchange = transport.send(watched(request, id, who), body);
            Response response = requireNonNull(exchange.response());
            timeouts.set(0);
            if (response.status() == 429) {
                return new Result(Observation.Flaky.RATE_LIMIT, Optional.of(response));
            }
            Optional<RequestTrace> trace =
                    inspector.map(known -> known.traces(List.of(id)).get(id));
            Observation.Answer answer = Observations.whole(exchange)
                    .withBy(trace.map(Observations::writer).orElse(""));
            return new Result(
                    reading.apply(withValidators(answer, request, response.headers(), again -> statusOf(again, who))),
                    Optional.of(response),
                    trace.flatMap(RequestTrace::binding).flatMap(BindingTrace::realBody));
        } catch (NoAnswerException e) {
            if (e.kind() == NoAnswerException.Kind.UNREACHABLE || e.kind() == NoAnswerException.Kind.TLS) {
                throw new NoVerdictException("Cannot reach " + base() + " any more: " + e.getMessage() + ".");
            }
            boolean late = e.kind() == NoAnswerException.Kind.TIMEOUT;
            if (late && timeouts.incrementAndGet() >= MAX_TIMEOUTS) {
                throw new NoVerdictException(MAX_TIMEOUTS
                        + " real requests in a row got no response in time, the last for " + request.method() + " "
                        + UrlMasks.title(request.path()) + ". The application seems to hang.");
            }
            return new Result(late ? Observations.TIMED_OUT : Observations.BROKEN_OFF, Optional.empty());
        }
    }

    private Request watched(Request request, String id, Identity who) {
        DryRunOptions options = who.caller().isTestUser()
                ? DryRunOptions.watchingAs(id, who.authorities())
                : DryRunOptions.watching(id);
        return inspector.isEmpty() ? request : request.header(Protocol.WATCH_HEADER, options.toHeader());
    }

    /** 0 if no answer came. */
    private int statusOf(Request request, Identity who) {
        try {
            return requireNonNull(transport.send(watched(request, "", who)).response())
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
