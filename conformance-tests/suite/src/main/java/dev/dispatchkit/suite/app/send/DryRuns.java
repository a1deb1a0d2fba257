package dev.dispatchkit.suite.app.send;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.client.Pace;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.Jobs;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends dry runs. They are gathered until the first answer is wanted, and then go together. One that is asked for twice is sent once. */
public final class DryRuns {
    private static final int BATCH = 500;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);

    private final Door door;
    private final Client client;
    private final Headers forProxy;
    private final boolean remote;
    private final int jobs;
    private final Map<Object, Pending> known = new HashMap<>();
    private final Map<Object, Object> shared = new HashMap<>();
    private final Map<String, Boolean> doorAt = new ConcurrentHashMap<>();
    private List<Pending> waiting = new ArrayList<>();
    private Duration waited = Duration.ZERO;

    /** A dry run that may not have been sent yet. */
    public final class Pending implements Supplier<Seen> {
        private DryRun run;
        private @Nullable Seen seen;

        private Pending(DryRun run) {
            this.run = run;
        }

        @Override
        public Seen get() {
            while (seen == null) {
                flush();
            }
            return seen;
        }
    }

    /** @param exchange has no response if none came */
    private record Sent(String id, Exchange exchange, Optional<Value> obstacle) {}

    /**
     * @param client for the context path, with the token and no other header
     * @param forProxy the user's headers, which the application is not shown
     * @param remote whether a proxy may stand before it, and send some paths to a server that has no door
     */
    public DryRuns(Door door, Client client, Headers forProxy, boolean remote, int jobs) {
        this.door = door;
        this.client = client;
        this.forProxy = forProxy;
        this.remote = remote;
        this.jobs = jobs;
    }

    public Pending ask(DryRun run) {
        return ask(run, () -> run);
    }

    /** Those with equal keys must answer alike, and share the first one's request. */
    public Pending ask(Object key, Supplier<DryRun> run) {
        return known.computeIfAbsent(key, any -> {
            Pending pending = new Pending(run.get());
            waiting.add(pending);
            return pending;
        });
    }

    /** From now on each is sent anew. */
    public void forget() {
        known.clear();
    }

    private void flush() {
        List<Pending> all = waiting;
        waiting = new ArrayList<>();
        List<Pending> limited = new ArrayList<>();
        for (int start = 0; start < all.size(); start += BATCH) {
            List<Pending> batch = all.subList(start, Math.min(all.size(), start + BATCH));
            List<Sent> answers = Jobs.map(batch, jobs, pending -> send(pending.run));
            List<JsonNode> records = door.seen(answers.stream().map(Sent::id).toList());
            for (int i = 0; i < batch.size(); i++) {
                settle(batch.get(i), answers.get(i), records.get(i), limited);
            }
        }
        Duration pause = limited.stream()
                .limit(1)
                .map(one -> Pace.asked(requireNonNull(one.seen).headers()))
                .findFirst()
                .orElse(Duration.ZERO);
        if (!limited.isEmpty() && waited.plus(pause).compareTo(LONGEST_WAIT) <= 0) {
            waited = waited.plus(pause);
            LockSupport.parkNanos(pause.toNanos());
            limited.forEach(one -> one.seen = null);
            waiting.addAll(limited);
        }
    }

    private void settle(Pending pending, Sent answer, JsonNode record, List<Pending> limited) {
        DryRun run = pending.run;
        Optional<Value> obstacle = answer.obstacle()
                .or(() -> Optional.<Value>of(Value.Unsteady.UNSEEN).filter(any -> remote && record.isEmpty()));
        if (obstacle.isPresent()) {
            pending.seen = new Seen(obstacle.get(), run.who(), "", List.of(), 0, Headers.NONE);
            return;
        }
        Seen seen = run.read(
                answer.exchange(),
                record.isEmpty()
                        ? Json.MAPPER.valueToTree(Map.of("by", "the container", "part", "the container"))
                        : record);
        if (seen.status() == 401
                && run.who().caller().isMadeUp()
                && record.path("login").asBoolean()
                && !run.who().skipped().contains(seen.stoppedAt())) {
            // A login of the application's own wants the credentials that a made-up user does without.
            pending.run = run.past(seen.stoppedAt());
            waiting.add(pending);
            return;
        }
        pending.seen = new Seen(
                share(seen.answer(), Value.class),
                seen.who(),
                seen.stoppedAt(),
                seen.trail(),
                seen.status(),
                new Headers(seen.headers().lines().stream()
                        .map(line -> share(line, Headers.Line.class))
                        .toList()));
        if (seen.answer().equals(Value.Unsteady.LIMITED)) {
            limited.add(pending);
        }
    }

    /** One copy of what thousands of answers have alike. */
    private <T> T share(T value, Class<T> type) {
        return type.cast(shared.computeIfAbsent(value, any -> value));
    }

    private Sent send(DryRun run) {
        String id = door.newId();
        Request request = run.who().sending(run.request());
        List<Headers.Line> extra = forProxy.lines().stream()
                .filter(line -> !request.headers().has(line.name()))
                .toList();
        Request marked = request.with(new Headers(Stream.concat(request.headers().lines().stream(), extra.stream())
                        .toList()))
                .header(
                        Door.DRY_RUN,
                        run.mark(id, extra.stream().map(Headers.Line::name).toList()));
        try {
            if (remote && !doorAt.computeIfAbsent(request.path(), this::knock)) {
                return new Sent(id, new Exchange("", "", Headers.NONE, "", null), Optional.of(Value.Unsteady.UNSEEN));
            }
            return new Sent(id, client.sendInBulk(marked), Optional.empty());
        } catch (NoAnswerException e) {
            if (e.kind() == NoAnswerException.Kind.UNREACHABLE || e.kind() == NoAnswerException.Kind.TIMEOUT) {
                throw new NoVerdictException("The dry run of " + request.method() + " " + request.path()
                        + " got no answer: " + e.getMessage() + ".");
            }
            return new Sent(id, e.attempt(), Optional.of(new Value.Unknown("its answer breaks off")));
        }
    }

    /** Asks with a safe method whether this path comes to the door. */
    private boolean knock(String path) {
        try {
            return requireNonNull(client.polite()
                            .sendInBulk(Request.options(path).with(forProxy).header(Door.DRY_RUN, "knock"))
                            .response())
                    .headers()
                    .all(Door.DRY_RUN)
                    .contains("door");
        } catch (NoAnswerException e) {
            return false;
        }
    }
}
