package dev.dispatchkit.suite.app.send;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.protocol.DryRunOptions;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.inspector.protocol.RequestTrace;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.client.Pace;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.Jobs;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sends dry runs in batches. They are queued until the first result is wanted, and then all go together. A dry run that
 * is asked for twice is sent once.
 */
public final class DryRuns {
    private static final int BATCH = 500;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);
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
            Optional.empty());

    private final InspectorClient inspector;
    private final Connection connection;
    private final Map<Object, Pending> asked = new HashMap<>();
    private final Map<Object, Object> canonical = new HashMap<>();
    private final Map<String, Boolean> reachesInspector = new ConcurrentHashMap<>();
    private List<Pending> queue = new ArrayList<>();
    private Duration waited = Duration.ZERO;

    /**
     * How dry runs reach the application.
     *
     * @param transport for the context path; it adds the token and no other header
     * @param forProxy the user's headers, which the application is not shown
     * @param remote whether a proxy may stand in front, and send some paths to a server that has no stubs
     * @param jobs how many requests may be under way at once
     */
    public record Connection(Transport transport, Headers forProxy, boolean remote, int jobs) {}

    /** A dry run that may not have been sent yet. */
    private final class Pending implements Supplier<DryRunResult> {
        private DryRun run;
        private @Nullable DryRunResult result;

        private Pending(DryRun run) {
            this.run = run;
        }

        @Override
        public DryRunResult get() {
            while (result == null) {
                flush();
            }
            return result;
        }
    }

    /** A dry run that has been sent. It has either an exchange, or an observation that says why there is none. */
    private record Attempt(String id, Pending pending, Optional<Exchange> exchange, Observation otherwise) {}

    /** The inspector must have {@linkplain InspectorClient#installStubs installed its stubs}. */
    public DryRuns(InspectorClient inspector, Connection connection) {
        this.inspector = inspector;
        this.connection = connection;
    }

    public Supplier<DryRunResult> ask(DryRun run) {
        return ask(run, () -> run);
    }

    /** Dry runs with equal keys are taken to get the same answer, and share the request of the first. */
    public Supplier<DryRunResult> ask(Object key, Supplier<DryRun> run) {
        return asked.computeIfAbsent(key, any -> {
            Pending pending = new Pending(run.get());
            queue.add(pending);
            return pending;
        });
    }

    /** Forgets the results so far, so that each dry run is sent again when it is next asked for. */
    public void forget() {
        asked.clear();
    }

    private void flush() {
        List<Pending> all = queue;
        queue = new ArrayList<>();
        for (int start = 0; start < all.size(); start += BATCH) {
            Map<String, Pending> batch = new LinkedHashMap<>();
            all.subList(start, Math.min(all.size(), start + BATCH))
                    .forEach(pending -> batch.put(inspector.newRequestId(), pending));
            List<Attempt> attempts = Jobs.map(
                    List.copyOf(batch.entrySet()), connection.jobs(), one -> send(one.getKey(), one.getValue()));
            Map<String, RequestTrace> traces = inspector.traces(List.copyOf(batch.keySet()));
            attempts.forEach(attempt -> settle(attempt, Optional.ofNullable(traces.get(attempt.id()))));
        }
        retryRateLimited(all);
    }

    private void retryRateLimited(List<Pending> sent) {
        List<Pending> limited = sent.stream()
                .filter(one -> one.result != null && one.result.answer().equals(Observation.Flaky.RATE_LIMIT))
                .toList();
        if (limited.isEmpty()) {
            return;
        }
        Duration pause = Pace.asked(requireNonNull(limited.get(0).result).headers());
        if (waited.plus(pause).compareTo(LONGEST_WAIT) <= 0) {
            waited = waited.plus(pause);
            LockSupport.parkNanos(pause.toNanos());
            limited.forEach(one -> one.result = null);
            queue.addAll(limited);
        }
    }

    private void settle(Attempt attempt, Optional<RequestTrace> trace) {
        Pending pending = attempt.pending();
        DryRun run = pending.run;
        if (attempt.exchange().isEmpty() || (connection.remote() && trace.isEmpty())) {
            pending.result = new DryRunResult(attempt.otherwise(), run.who(), "", List.of(), 0, Headers.NONE);
            return;
        }
        DryRunResult result = run.read(attempt.exchange().get(), trace.orElse(STOPPED_BY_CONTAINER));
        if (result.status() == 401
                && run.who().caller().isTestUser()
                && trace.filter(RequestTrace::login).isPresent()
                && !run.who().bypassed().contains(result.stoppedAt())) {
            // The application's own login filter wants credentials, which a test user does not have.
            pending.run = run.bypassing(result.stoppedAt());
            queue.add(pending);
            return;
        }
        List<Headers.Line> headers = result.headers().lines().stream()
                .map(line -> canonical(line, Headers.Line.class))
                .toList();
        pending.result = new DryRunResult(
                canonical(result.answer(), Observation.class),
                result.who(),
                result.stoppedAt(),
                result.trail(),
                result.status(),
                new Headers(headers));
    }

    /** Keeps one copy of a value that thousands of results have in common. */
    private <T> T canonical(T value, Class<T> type) {
        return type.cast(canonical.computeIfAbsent(value, any -> value));
    }

    private Attempt send(String id, Pending pending) {
        Request request = pending.run.who().sending(pending.run.request());
        if (connection.remote() && !reachesInspector.computeIfAbsent(request.path(), this::ping)) {
            return new Attempt(id, pending, Optional.empty(), Observation.Flaky.OTHER_INSTANCE);
        }
        List<Headers.Line> forProxy = connection.forProxy().lines().stream()
                .filter(line -> !request.headers().has(line.name()))
                .toList();
        DryRunOptions options = pending.run.options(
                id, forProxy.stream().map(Headers.Line::name).toList());
        Request marked = request.with(new Headers(Stream.concat(request.headers().lines().stream(), forProxy.stream())
                        .toList()))
                .header(Protocol.DRY_RUN_HEADER, options.toHeader());
        try {
            Exchange exchange = connection.transport().send(marked);
            return new Attempt(id, pending, Optional.of(exchange), Observation.Flaky.OTHER_INSTANCE);
        } catch (NoAnswerException e) {
            if (e.kind() == NoAnswerException.Kind.UNREACHABLE || e.kind() == NoAnswerException.Kind.TIMEOUT) {
                throw new NoVerdictException("The dry run of " + request.method() + " " + request.path()
                        + " got no answer: " + e.getMessage() + ".");
            }
            return new Attempt(id, pending, Optional.empty(), Observations.BROKEN_OFF);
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
