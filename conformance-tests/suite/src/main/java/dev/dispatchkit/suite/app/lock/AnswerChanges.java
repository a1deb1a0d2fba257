package dev.dispatchkit.suite.app.lock;

import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds how the dry runs and the real answers of one entry differ from the lock's. */
final class AnswerChanges {
    private AnswerChanges() {}

    /** Those of the plainest request. Every other answer follows from who gets through, so these stand alone where there are any. */
    static List<Change> ofCallers(RouteEntry old, RouteEntry now) {
        return ofTable(Fact.PLAIN, old.callers(), now.callers());
    }

    static List<Change> ofRest(RouteEntry old, RouteEntry now) {
        Set<Fact> facts = new TreeSet<>(old.facts().keySet());
        facts.addAll(now.facts().keySet());
        List<Change> changes = new ArrayList<>();
        facts.stream()
                .filter(Fact::isOfCaller)
                .map(fact -> fact.of(Caller.NONE))
                .distinct()
                .filter(request -> isAskedOfAll(old, request) && isAskedOfAll(now, request))
                .forEach(request -> changes.addAll(ofTable(request, table(old, request), table(now, request))));
        facts.removeIf(fact -> fact.isOfCaller() || !tells(now, fact));
        boolean lacksWayIn = old.fact(Fact.FOREIGN_ORIGIN).isNone()
                != now.fact(Fact.FOREIGN_ORIGIN).isNone();
        changes.addAll(alike(facts.stream()
                .filter(fact -> !(lacksWayIn
                                && (old.fact(fact).isNone() || now.fact(fact).isNone()))
                        && isComparable(fact, old, now))
                .map(fact -> fact.isNearMiss()
                                && (old.fact(fact).isNone() || now.fact(fact).isNone())
                        ? new Change.Unasked(fact, now.fact(fact))
                        : new Change.Answered(List.of(fact), value(old, fact), value(now, fact)))));
        return changes;
    }

    /** Whether a request has told this fact, and not the framework. */
    static boolean tells(RouteEntry entry, Fact fact) {
        return fact.isOfCaller() || fact.equals(Fact.FETCHED) || (entry.hasDryRuns() && fact.isOfAnswer());
    }

    /** An exception that the lock has is thrown again, unless its class is gone. */
    private static boolean isComparable(Fact fact, RouteEntry old, RouteEntry now) {
        boolean newlyNamed =
                old.fact(fact).isNone() && old.fact(Fact.UNFORESEEN).isLike(now.fact(fact));
        return !(fact.isThrown() && (now.fact(fact).isNone() || newlyNamed))
                && !value(old, fact).isLike(value(now, fact));
    }

    /** A near miss that finds no handler is sent by one caller alone, so the route's own table says nothing of it. */
    private static boolean isAskedOfAll(RouteEntry entry, Fact request) {
        return !request.isNearMiss()
                || !CallerTable.in(entry.facts(), request).isEmpty()
                || (entry.fact(request) instanceof Answer answer && answer.reaches());
    }

    private static CallerTable table(RouteEntry entry, Fact request) {
        CallerTable own = CallerTable.in(entry.facts(), request);
        return own.isEmpty() ? entry.callers() : own;
    }

    private static List<Change> ofTable(Fact request, CallerTable before, CallerTable after) {
        return alike(before.callersWith(after).stream()
                .filter(caller ->
                        !before.get(caller).isLike(after.get(caller)) || after.get(caller) instanceof Value.Unsteady)
                .map(caller ->
                        new Change.Answered(List.of(request.of(caller)), before.get(caller), after.get(caller))));
    }

    /** A lock leaves out the lines that say the same as a simpler one. */
    private static Value value(RouteEntry entry, Fact fact) {
        Value anonymous = entry.callers().get(Caller.ANONYMOUS);
        return !entry.fact(fact).isNone()
                ? entry.fact(fact)
                : switch (fact.kind()) {
                    case BROWSER, INSIDE -> anonymous;
                    case INSIDE_BROWSER -> value(entry, Fact.BROWSER);
                    case NO_CSRF -> Answer.REACHED;
                    case ORIGIN -> entry.fact(Fact.FOREIGN_ORIGIN);
                    case PREFLIGHT -> entry.fact(Fact.FOREIGN_PREFLIGHT);
                    default -> Value.none();
                };
    }

    private static List<Change> alike(Stream<Change> changes) {
        Map<Object, Change> merged = new LinkedHashMap<>();
        changes.forEach(change -> merged.merge(
                change instanceof Change.Answered one
                                && (one.fact().isOfCaller() || one.fact().isThrown())
                        ? List.of(
                                one.fact().kind(),
                                one.before().toString(),
                                one.after().toString())
                        : change,
                change,
                (first, later) -> first instanceof Change.Answered one
                        ? new Change.Answered(
                                Stream.concat(one.facts().stream(), Stream.of(((Change.OfFact) later).fact()))
                                        .toList(),
                                one.before(),
                                one.after())
                        : first));
        return List.copyOf(merged.values());
    }
}
