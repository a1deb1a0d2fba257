package dev.dispatchkit.suite.app.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.app.snapshot.Abridgement;
import dev.dispatchkit.suite.app.snapshot.Block;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Two snapshots side by side.
 *
 * @param blocks the application, each route of the later snapshot, and then each route that is gone
 * @param renames the filters and interceptors that only have another name, which is no change
 */
public record Comparison(List<ComparedBlock> blocks, List<Rename> renames) {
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
        Map<RouteKey, RouteKey> earlierKeys = RoutePairs.match(before, after);
        Abridgement abridgement = new Abridgement(after);
        Renames renames = new Renames(before, after);

        List<ComparedBlock> blocks = new ArrayList<>();
        blocks.add(new ComparedBlock(
                Optional.of(new Block.OfApplication(before.application(), after.coverage())),
                Optional.of(new Block.OfApplication(after.application(), after.coverage())),
                Stream.concat(
                                DeclaredChanges.ofApplication(before.application(), after.application()).stream(),
                                DeclarationChanges.between(before, after).stream())
                        .toList()));
        after.routes().forEach((key, route) -> {
            Block.OfRoute now = new Block.OfRoute(key, route);
            RouteKey earlierKey = earlierKeys.get(key);
            if (earlierKey == null) {
                blocks.add(new ComparedBlock(Optional.empty(), Optional.of(now), List.of(RouteChanges.added(route))));
                return;
            }
            Route earlier = requireNonNull(before.routes().get(earlierKey));
            if (before.isAbridged()) {
                earlier = abridgement.restore(earlier, key, earlierKeys::containsKey);
            }
            Block.OfRoute then = new Block.OfRoute(earlierKey, renames.apply(earlier, route));
            blocks.add(new ComparedBlock(Optional.of(then), Optional.of(now), RouteChanges.between(then, now)));
        });
        Set<RouteKey> kept = new HashSet<>(earlierKeys.values());
        before.routes().forEach((key, route) -> {
            if (!kept.contains(key)) {
                Block gone = new Block.OfRoute(key, route);
                blocks.add(
                        new ComparedBlock(Optional.of(gone), Optional.empty(), List.of(RouteChanges.removed(route))));
            }
        });
        return new Comparison(withoutExplainedNearMisses(blocks), renames.found());
    }

    /** Which near misses a route has depends on the routes around it. Once those have changed, a lost one is no news. */
    private static List<ComparedBlock> withoutExplainedNearMisses(List<ComparedBlock> blocks) {
        Predicate<Change> otherKind = change -> change.kind() != ChangeKind.NEAR_MISS_UNPAIRED;
        boolean explained = blocks.stream()
                .flatMap(block -> block.changes().stream())
                .anyMatch(otherKind.and(change -> change.severity().isRed()));
        if (!explained) {
            return List.copyOf(blocks);
        }
        return blocks.stream()
                .map(block -> new ComparedBlock(
                        block.before(),
                        block.after(),
                        block.changes().stream().filter(otherKind).toList()))
                .toList();
    }

    /** The same comparison, with the kinds of change that a lock of format 1 or 2 has always had. */
    public Comparison withEarlierKinds() {
        return new Comparison(
                blocks.stream()
                        .map(block -> new ComparedBlock(
                                block.before(),
                                block.after(),
                                block.changes().stream().map(EarlierKinds::of).toList()))
                        .toList(),
                renames);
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
