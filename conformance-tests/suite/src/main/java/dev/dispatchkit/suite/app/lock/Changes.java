package dev.dispatchkit.suite.app.lock;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds how one route differs from its entry in the lock. */
final class Changes {
    private Changes() {}

    static List<Change> between(Optional<RouteEntry> before, Optional<RouteEntry> after) {
        if (before.isEmpty() || after.isEmpty()) {
            return List.of(before.<Change>map(Change.Gone::new).orElseGet(() -> new Change.Added(after.orElseThrow())));
        }
        RouteEntry old = before.get();
        RouteEntry now = after.get();
        List<Change> changes = new ArrayList<>();
        if (!old.title().equals(now.title()) && !Titles.key(old).equals(Titles.key(now))) {
            changes.add(new Change.Remapped(old.title(), now));
        }
        if (!old.end().isLike(now.end())) {
            changes.add(new Change.Diverted(old.end(), now.end()));
        }
        // Of a route that gets no request, nothing else is known.
        if (old.fact(Fact.TAKEN_BY).isNone() != now.fact(Fact.TAKEN_BY).isNone()) {
            return changes;
        }
        List<Change> ofCallers = old.hasDryRuns() && now.hasDryRuns() ? AnswerChanges.ofCallers(old, now) : List.of();
        changes.addAll(ofCallers);
        if (old.isRoute()
                && old.fact(Fact.UNKNOWN).isNone() != now.fact(Fact.UNKNOWN).isNone()) {
            // Nothing has been read on one side, so no line of the other is lost or new.
            return ofCallers.isEmpty()
                    ? Stream.concat(
                                    changes.stream(),
                                    Stream.of(new Change.Altered(
                                            Fact.UNKNOWN, old.fact(Fact.UNKNOWN), now.fact(Fact.UNKNOWN))))
                            .toList()
                    : changes;
        }
        changes.addAll(ofCallers.isEmpty() ? AnswerChanges.ofRest(old, now) : List.of());
        ofFacts(old, now, now.hasDryRuns()).stream()
                .filter(change -> ofCallers.isEmpty()
                        || !(change instanceof Change.OfFact one && one.fact().equals(Fact.ACCESS)))
                .forEach(changes::add);
        return changes;
    }

    /** @param answered whether dry runs tell what the filters and interceptors do */
    private static List<Change> ofFacts(RouteEntry old, RouteEntry now, boolean answered) {
        Set<Fact> facts = new TreeSet<>(old.facts().keySet());
        facts.addAll(now.facts().keySet());
        facts.removeIf(fact -> old.fact(fact).isLike(now.fact(fact))
                || fact.equals(Fact.TAKEN_BY)
                || fact.isOfLock()
                || AnswerChanges.tells(now, fact));
        List<Change> changes = new ArrayList<>();
        for (Fact fact : facts) {
            if (fact.isNearMiss() || fact.kind() == Fact.Kind.VARIANT) {
                ofVariant(fact, old, now).ifPresent(changes::add);
            } else if (!fact.isThrown()) {
                Change.Altered change = new Change.Altered(fact, old.fact(fact), now.fact(fact));
                changes.add(
                        answered && Fact.CHAINS.contains(fact) && change.weight() == Change.Weight.OTHER
                                ? new Change.Joined(change)
                                : change);
            }
        }
        facts.stream()
                .filter(Fact::isThrown)
                .collect(groupingBy(
                        fact -> List.of(old.fact(fact), now.fact(fact)), LinkedHashMap::new, Collectors.toList()))
                .forEach((ends, alike) -> changes.add(new Change.Rethrown(alike, ends.get(0), ends.get(1))));
        return changes;
    }

    private static Optional<Change> ofVariant(Fact fact, RouteEntry old, RouteEntry now) {
        if (fact.isNearMiss() && (old.fact(fact).isNone() || now.fact(fact).isNone())) {
            return Optional.of(new Change.Unasked(fact, now.fact(fact)));
        }
        Value was = old.facts().getOrDefault(fact, Value.same());
        Value is = now.facts().getOrDefault(fact, Value.same());
        if (!(was instanceof Value.Arrives earlier && is instanceof Value.Arrives later)) {
            return Optional.of(new Change.VariantDiverted(fact, end(was, old), end(is, now)));
        }
        Set<Fact> differing = new HashSet<>(earlier.differences().keySet());
        differing.addAll(later.differences().keySet());
        List<Change> within =
                ofFacts(variant(old, earlier, differing), variant(now, later, differing), now.hasDryRuns());
        return within.isEmpty() ? Optional.empty() : Optional.of(new Change.VariantAltered(fact, within));
    }

    private static Value end(Value variant, RouteEntry route) {
        return variant instanceof Value.Arrives ? new Value.GoesTo(route.handler()) : variant;
    }

    private static RouteEntry variant(RouteEntry route, Value.Arrives variant, Set<Fact> facts) {
        return route.with(facts.stream()
                .collect(toMap(fact -> fact, fact -> variant.differences().getOrDefault(fact, route.fact(fact)))));
    }
}
