package dev.dispatchkit.suite.app.compare;

import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.app.snapshot.Block;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Two snapshots side by side.
 *
 * @param blocks the application, each route of the later snapshot, and then each route that is gone
 * @param renames the renamed filters and interceptors, for a lock of format 1 or 2, where they are no change
 * @param ofLibraries the routes whose handlers come from a library, such as Actuator's
 */
public record Comparison(List<ComparedBlock> blocks, List<Rename> renames, Set<RouteKey> ofLibraries) {
    /**
     * One block in both snapshots.
     *
     * @param before absent for a new route
     * @param after absent for a route that is gone
     */
    public record ComparedBlock(Optional<Block> before, Optional<Block> after, List<Change> changes) {
        /** The block as it is now, or as it was if it is gone. */
        public Block latest() {
            return after.or(() -> before).orElseThrow();
        }
    }

    /** Steps whose names are gone from the whole application, and the new steps that stand in their place. */
    public record Rename(List<String> before, List<String> after) {}

    /** Compares a snapshot from a lock, or from an earlier build, with a complete snapshot of a later build. */
    public static Comparison of(Snapshot before, Snapshot after) {
        return of(before, after, Edition.WHOLE);
    }

    /** The same for a lock of either edition. A lock of format 1 or 2 keeps the colours that it has always had. */
    public static Comparison of(Snapshot before, Snapshot after, Edition edition) {
        return new Comparer(before, after, edition).compare();
    }

    public List<Change> changes() {
        return blocks.stream().flatMap(block -> block.changes().stream()).toList();
    }

    /** The routes on which a request got another answer. They are asked again, since the difference may be chance. */
    public Set<RouteKey> routesWithOtherAnswers() {
        return blocks.stream()
                .filter(block -> block.changes().stream()
                        .anyMatch(change -> change.arguments() instanceof Change.OfAnswer answer
                                && answer.after()
                                        .filter(Observation.Flaky.class::isInstance)
                                        .isEmpty()))
                .map(block -> block.latest().key())
                .collect(toSet());
    }
}
