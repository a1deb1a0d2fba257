package dev.dispatchkit.suite.app.send;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.core.http.Headers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sends dry runs in batches. They are queued until the first result is wanted, and then all go together. A dry run that
 * is asked for twice is sent once.
 */
public final class DryRuns {
    private final Aftereffects aftereffects;
    private final LoginWatch sender;
    private final Map<Object, Pending> asked = new HashMap<>();
    private final List<Pending> queue = new ArrayList<>();

    /**
     * How dry runs reach the application.
     *
     * @param transport for the context path; it adds the token and no other header
     * @param forProxy the user's headers, which the application is not shown unless it stops a dry run without them
     * @param remote whether a proxy may stand in front, and send some paths to a server that has no stubs
     * @param jobs how many dry runs may be under way at once
     */
    public record Connection(Transport transport, Headers forProxy, boolean remote, int jobs) {}

    /** A dry run that may not have been sent yet. */
    private final class Pending implements Supplier<DryRunResult> {
        private final DryRun run;
        private @Nullable DryRunResult result;

        private Pending(DryRun run) {
            this.run = run;
        }

        @Override
        public DryRunResult get() {
            if (result == null) {
                flush();
            }
            return requireNonNull(result);
        }
    }

    /** The inspector must have {@linkplain InspectorClient#installStubs installed its stubs}. */
    public DryRuns(InspectorClient inspector, Connection connection, Logins logins, Edition edition) {
        aftereffects = new Aftereffects(new DryRunSender(inspector, connection)::send, edition == Edition.WHOLE);
        sender = new LoginWatch(aftereffects::send, logins);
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

    /** The rate limits and caches that the dry runs have met so far. */
    public Aftereffects aftereffects() {
        return aftereffects;
    }

    private void flush() {
        Map<DryRun, DryRunResult> results =
                sender.send(queue.stream().map(pending -> pending.run).toList());
        queue.forEach(pending -> pending.result = results.get(pending.run));
        queue.clear();
    }
}
