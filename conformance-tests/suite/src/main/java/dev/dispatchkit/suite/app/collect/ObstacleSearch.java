package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.app.send.DryRunResult;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.Workarounds;
import dev.dispatchkit.suite.app.snapshot.Obstacle;
import dev.dispatchkit.suite.core.http.Headers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Looks for a way past a filter or an interceptor that lets no caller through. Creating it only queues the dry runs. */
final class ObstacleSearch {
    /** A way past the obstacle. The workarounds include those for the obstacles before it. */
    record Way(Obstacle obstacle, Workarounds workarounds) {}

    private final DryRunResult stopped;
    private final Map<Way, Supplier<DryRunResult>> tries = new LinkedHashMap<>();

    /**
     * @param stopped the dry run of the caller who got furthest
     * @param sofar the workarounds that all callers use already
     */
    ObstacleSearch(
            DryRunResult stopped,
            Workarounds sofar,
            DryRunCallers callers,
            Function<Identity, Supplier<DryRunResult>> send) {
        this.stopped = stopped;
        for (Way way : ways(sofar, callers)) {
            tries.put(way, send.apply(stopped.who().using(way.workarounds())));
        }
    }

    /** What a real client can do comes first. Each header is tried alone, so that no more is sent than is needed. */
    private List<Way> ways(Workarounds sofar, DryRunCallers callers) {
        List<Way> ways = new ArrayList<>();
        // A header that gets a request past 401 is a credential, and the callers must not share one.
        if (callers.edition() == Edition.WHOLE && stopped.status() != 401) {
            if (!sofar.https()) {
                ways.add(way(Obstacle.Means.HTTPS, sofar.overHttps()));
            }
            List<Headers.Line> unused = callers.generalHeaders().stream()
                    .filter(line -> !sofar.headers().has(line.name()))
                    .toList();
            unused.forEach(line -> ways.add(way(Obstacle.Means.HEADER, sofar.sending(List.of(line)))));
            if (unused.size() > 1) {
                ways.add(way(Obstacle.Means.HEADER, sofar.sending(unused)));
            }
        }
        if (!sofar.bypassed().contains(stopped.stoppedAt())) {
            ways.add(way(Obstacle.Means.BYPASS, sofar.bypassing(stopped.stoppedAt())));
        }
        return ways;
    }

    private Way way(Obstacle.Means means, Workarounds workarounds) {
        return new Way(new Obstacle(Names.clean(stopped.stoppedAt()), means), workarounds);
    }

    DryRunResult stopped() {
        return stopped;
    }

    /** The first way by which the request gets further. */
    Optional<Way> found() {
        return tries.entrySet().stream()
                .filter(one -> isFurther(one.getValue().get()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** The container can demand HTTPS and then a login, so another status from the same place counts too. */
    private boolean isFurther(DryRunResult result) {
        return result.trail().size() >= stopped.trail().size()
                && (!result.stoppedAt().equals(stopped.stoppedAt()) || result.status() != stopped.status());
    }
}
