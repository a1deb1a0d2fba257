package dev.dispatchkit.suite.app.compare;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.app.compare.Comparison.ComparedBlock;
import dev.dispatchkit.suite.app.snapshot.Abridgement;
import dev.dispatchkit.suite.app.snapshot.Block;
import dev.dispatchkit.suite.app.snapshot.Neighbours;
import dev.dispatchkit.suite.app.snapshot.Part;
import dev.dispatchkit.suite.app.snapshot.Pipeline;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.result.ChangeKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Compares two snapshots block by block. */
final class Comparer {
    private final Snapshot before;
    private final Snapshot after;
    private final Edition edition;
    private final Map<RouteKey, RouteKey> earlierKeys;
    private final Abridgement abridgement;
    private final Renames steps;
    private final HandlerRenames handlers;
    private final Compatibility compatibility;

    Comparer(Snapshot before, Snapshot after, Edition edition) {
        this.before = before;
        this.after = after;
        this.edition = edition;
        earlierKeys = RoutePairs.match(before, after);
        abridgement = new Abridgement(after);
        steps = new Renames(before, after);
        handlers = new HandlerRenames(before, after, earlierKeys);
        compatibility = new Compatibility(before, after, handlers, new NewRoutes(before, after, earlierKeys.keySet()));
    }

    Comparison compare() {
        List<ComparedBlock> blocks = new ArrayList<>(List.of(application()));
        after.routes().forEach((key, route) -> {
            Block.OfRoute now = new Block.OfRoute(key, route);
            RouteKey earlierKey = earlierKeys.get(key);
            blocks.add(earlierKey == null ? added(now) : paired(earlierKey, now));
        });
        Set<RouteKey> kept = new HashSet<>(earlierKeys.values());
        before.routes().forEach((key, route) -> {
            if (!kept.contains(key)) {
                Block gone = new Block.OfRoute(key, route);
                blocks.add(
                        new ComparedBlock(Optional.of(gone), Optional.empty(), List.of(RouteChanges.removed(route))));
            }
        });
        return new Comparison(
                withoutExplainedNearMisses(blocks),
                edition == Edition.BASIC ? steps.found() : List.of(),
                after.neighbours().orElse(Neighbours.NONE).ofLibraries());
    }

    private ComparedBlock application() {
        List<Change> changes =
                new ArrayList<>(DeclaredChanges.ofApplication(before.application(), after.application()));
        changes.addAll(DeclarationChanges.between(before, after));
        return new ComparedBlock(
                Optional.of(new Block.OfApplication(before.application(), after.coverage())),
                Optional.of(new Block.OfApplication(after.application(), after.coverage())),
                edition == Edition.BASIC ? changes : compatibility.ofApplication(changes));
    }

    private ComparedBlock added(Block.OfRoute now) {
        Change change = RouteChanges.added(now.route());
        return new ComparedBlock(
                Optional.empty(),
                Optional.of(now),
                List.of(edition == Edition.BASIC ? change : compatibility.ofNewRoute(now, change)));
    }

    private ComparedBlock paired(RouteKey earlierKey, Block.OfRoute now) {
        Route locked = requireNonNull(before.routes().get(earlierKey));
        Route earlier = edition == Edition.BASIC ? locked : Synonyms.respell(handlers.apply(locked), now.route());
        if (before.isAbridged()) {
            earlier = abridgement.restore(earlier, now.key(), earlierKeys::containsKey);
        }
        Block.OfRoute then = new Block.OfRoute(earlierKey, steps.apply(earlier, now.route()));
        List<Change> found = RouteChanges.between(then, now);
        if (edition == Edition.BASIC) {
            return new ComparedBlock(
                    Optional.of(then),
                    Optional.of(now),
                    found.stream().map(EarlierKinds::of).toList());
        }
        List<Change> changes = new ArrayList<>(compatibility.ofRoute(then, now, found));
        changes.addAll(otherNames(earlier, then, now));
        if (found.isEmpty() && changes.isEmpty() && differsInDetail(handlers.apply(locked), now)) {
            changes.add(new Change(ChangeKind.DETAIL_CHANGED, new Change.OfDetail()));
        }
        return new ComparedBlock(Optional.of(new Block.OfRoute(earlierKey, earlier)), Optional.of(now), changes);
    }

    /** The pattern and the steps that the comparison has taken for the same, although they are written differently. */
    private static List<Change> otherNames(Route earlier, Block.OfRoute then, Block.OfRoute now) {
        List<Change> changes = new ArrayList<>();
        if (!then.key().title().equals(now.key().title()) && RoutePairs.takeSameRequests(then.key(), now.key())) {
            changes.add(new Change(
                    ChangeKind.PATTERN_RESPELLED,
                    new Change.OfMapping(now.route().handler(), then.key(), now.key())));
        }
        for (Pipeline.Chain chain : Pipeline.Chain.values()) {
            List<String> was = earlier.pipeline().steps(chain);
            List<String> is = then.route().pipeline().steps(chain);
            if (!was.equals(is)) {
                changes.add(new Change(
                        ChangeKind.STEP_RENAMED, new Change.OfNames(Scenario.PLAIN, Part.of(chain), was, is)));
            }
        }
        return changes;
    }

    /** Whether a new lock would have another block. What depends on the application's data or files does not count. */
    private boolean differsInDetail(Route locked, Block.OfRoute now) {
        return before.isAbridged()
                && !withoutData(locked).equals(withoutData(abridgement.abridge(now.key(), now.route())));
    }

    private static Route withoutData(Route route) {
        return route.withAnswers(
                        route.answers().filter((scenario, answer) -> scenario.kind() != Scenario.Kind.FILES_LIKE))
                .withShape(route.shape().withFetched(Map.of(), List.of()));
    }

    /** Which near misses a route has depends on the routes around it. Once those have changed, a lost one is no news. */
    private static List<ComparedBlock> withoutExplainedNearMisses(List<ComparedBlock> blocks) {
        Predicate<Change> otherKind = change -> change.kind() != ChangeKind.NEAR_MISS_UNPAIRED;
        boolean explained = blocks.stream()
                .flatMap(block -> block.changes().stream())
                .anyMatch(otherKind.and(
                        change -> change.severity().isRed() || change.arguments() instanceof Change.OfRoute));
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
}
