package dev.dispatchkit.suite.app.send;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.protocol.DryRunOptions;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.inspector.protocol.RequestTrace;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.Jobs;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Puts dry runs on the wire, and joins each answer with the inspector's trace of the request. */
final class DryRunSender {
    private static final int BATCH = 500;
    private static final Optional<String> CONTAINER = Optional.of("the container");

    /** Stands in for the trace of a request that the container answered before any filter saw it. */
    private static final RequestTrace STOPPED_BY_CONTAINER = new RequestTrace(
            List.of(),
            CONTAINER,
            CONTAINER,
            false,
            Optional.empty(),
            Optional.empty(),
            false,
            false,
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            false,
            Optional.empty(),
            Optional.empty(),
            Optional.empty());

    private final InspectorClient inspector;
    private final DryRuns.Connection connection;
    private final Map<Object, Object> canonical = new HashMap<>();
    private final Map<String, Boolean> reachesInspector = new ConcurrentHashMap<>();

    /** A dry run that has been sent. It has either an exchange, or an observation that says why there is none. */
    private record Attempt(String id, DryRun run, Optional<Exchange> exchange, Observation otherwise) {}

    DryRunSender(InspectorClient inspector, DryRuns.Connection connection) {
        this.inspector = inspector;
        this.connection = connection;
    }

    /**
     * Gives the result of each of the dry runs.
     *
     * @param skipped the filters and interceptors that all of them skip
     */
    Map<DryRun, DryRunResult> send(Collection<DryRun> runs, Set<String> skipped) {
        Map<DryRun, DryRunResult> results = new LinkedHashMap<>();
        Map<DryRun, DryRun> retries = new LinkedHashMap<>();
        List<DryRun> all = List.copyOf(new LinkedHashSet<>(runs));
        List<Attempt> unread = List.of();
        for (int start = 0; start < all.size(); start += BATCH) {
            List<DryRun> batch = all.subList(start, Math.min(all.size(), start + BATCH));
            List<Attempt> earlier = unread;
            List<Attempt> sent = new ArrayList<>();
            // Fetching and reading a batch's traces uses one processor, so the next batch is sent meanwhile.
            Jobs.runAll(
                    List.of(() -> readBatch(earlier, results, retries), () -> sent.addAll(sendBatch(batch, skipped))),
                    connection.jobs());
            unread = sent;
        }
        readBatch(unread, results, retries);
        if (!retries.isEmpty()) {
            Map<DryRun, DryRunResult> later = send(retries.values(), skipped);
            retries.forEach((run, again) -> results.put(run, requireNonNull(later.get(again))));
        }
        return results;
    }

    private List<Attempt> sendBatch(List<DryRun> runs, Set<String> skipped) {
        Map<String, DryRun> byId = new LinkedHashMap<>();
        runs.forEach(run -> byId.put(inspector.newRequestId(), run));
        return Jobs.map(
                List.copyOf(byId.entrySet()), connection.jobs(), one -> send(one.getKey(), one.getValue(), skipped));
    }

    /** Adds the result of each attempt, and the dry run that is to replace it if the application's login stopped it. */
    private void readBatch(List<Attempt> attempts, Map<DryRun, DryRunResult> results, Map<DryRun, DryRun> retries) {
        if (attempts.isEmpty()) {
            return;
        }
        Map<String, RequestTrace> traces =
                inspector.traces(attempts.stream().map(Attempt::id).toList());
        for (Attempt attempt : attempts) {
            Optional<RequestTrace> trace = Optional.ofNullable(traces.get(attempt.id()));
            DryRunResult result = read(attempt, trace);
            results.put(attempt.run(), result);
            if (trace.filter(RequestTrace::login).isPresent()) {
                pastOwnLogin(attempt.run(), result).ifPresent(again -> retries.put(attempt.run(), again));
            }
        }
    }

    /** The application's own login filter wants credentials, which a test user does not have. */
    private static Optional<DryRun> pastOwnLogin(DryRun run, DryRunResult result) {
        Identity who = run.who();
        return result.status() == 401
                        && who.caller().isTestUser()
                        && !who.workarounds().bypassed().contains(result.stoppedAt())
                ? Optional.of(run.by(who.using(who.workarounds().bypassing(result.stoppedAt()))))
                : Optional.empty();
    }

    private DryRunResult read(Attempt attempt, Optional<RequestTrace> trace) {
        DryRun run = attempt.run();
        if (attempt.exchange().isEmpty() || (connection.remote() && trace.isEmpty())) {
            return DryRunResult.unknown(attempt.otherwise(), run.who());
        }
        DryRunResult result = run.read(attempt.exchange().get(), trace.orElse(STOPPED_BY_CONTAINER));
        List<Headers.Line> headers = result.headers().lines().stream()
                .map(line -> canonical(line, Headers.Line.class))
                .toList();
        return new DryRunResult(
                canonical(result.answer(), Observation.class),
                result.who(),
                result.stoppedAt(),
                result.trail(),
                result.status(),
                new Headers(headers),
                result.bound());
    }

    /** Keeps one copy of a value that thousands of results have in common. */
    private <T> T canonical(T value, Class<T> type) {
        return type.cast(canonical.computeIfAbsent(value, any -> value));
    }

    private Attempt send(String id, DryRun run, Set<String> skipped) {
        Request request = run.who().sending(run.request());
        if (connection.remote() && !reachesInspector.computeIfAbsent(request.path(), this::ping)) {
            return new Attempt(id, run, Optional.empty(), Observation.Flaky.OTHER_INSTANCE);
        }
        List<Headers.Line> forProxy = connection.forProxy().lines().stream()
                .filter(line -> !request.headers().has(line.name()))
                .toList();
        DryRunOptions options = run.options(
                id, skipped, forProxy.stream().map(Headers.Line::name).toList());
        Request marked = request.with(new Headers(Stream.concat(request.headers().lines().stream(), forProxy.stream())
                        .toList()))
                .header(Protocol.DRY_RUN_HEADER, options.toHeader());
        try {
            Exchange exchange = connection.transport().send(marked);
            return new Attempt(id, run, Optional.of(exchange), Observation.Flaky.OTHER_INSTANCE);
        } catch (NoAnswerException e) {
            if (e.kind() == NoAnswerException.Kind.UNREACHABLE || e.kind() == NoAnswerException.Kind.TIMEOUT) {
                throw new NoVerdictException("The dry run of " + request.method() + " " + request.path()
                        + " got no response: " + e.getMessage() + ".");
            }
            return new Attempt(id, run, Optional.empty(), Observations.BROKEN_OFF);
        }
    }

    /** Asks with a safe method whether this path leads to the inspected instance. */
    private boolean ping(String path) {
        Request ping = Request.options(path)
                .with(connection.forProxy())
                .header(Protocol.DRY_RUN_HEADER, DryRunOptions.PING.toHeader());
        try {
            return requireNonNull(connection.transport().polite().send(ping).response())
                    .headers()
                    .all(Protocol.DRY_RUN_HEADER)
                    .contains(Protocol.STUBS_READY);
        } catch (NoAnswerException e) {
            return false;
        }
    }
}
