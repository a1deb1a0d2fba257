package dev.dispatchkit.suite.app.snapshot;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * What is known of one route, or of the application as a whole.
 *
 * @param target the handler's name, or for an unknown path, perhaps how it is refused
 * @param facts in the order in which they are shown
 */
public record RouteEntry(Title title, Value target, Map<Fact, Value> facts) {
    public RouteEntry {
        Map<Fact, Value> ordered = new TreeMap<>(facts);
        ordered.values().removeIf(Value::isNone);
        facts = Collections.unmodifiableMap(ordered);
    }

    public boolean isRoute() {
        return title.isRoute();
    }

    public String handler() {
        return target.toString();
    }

    public Value fact(Fact fact) {
        return facts.getOrDefault(fact, Value.none());
    }

    /** Empty where the route has no such fact. */
    public String words(Fact fact) {
        return fact(fact).toString();
    }

    public RouteEntry with(Map<Fact, Value> others) {
        return new RouteEntry(title, target, others);
    }

    /** What each caller's plainest request gets; empty where no dry run was sent. */
    public CallerTable callers() {
        return CallerTable.in(facts, Fact.PLAIN);
    }

    public boolean hasDryRuns() {
        return facts.containsKey(Fact.PLAIN.of(Caller.ANONYMOUS));
    }

    /** The same, with these facts added or replaced. */
    public RouteEntry and(Map<Fact, Value> more) {
        Map<Fact, Value> all = new HashMap<>(facts);
        all.putAll(more);
        return with(all);
    }

    /** Where its plain request ends. */
    public Value end() {
        Value taker = facts.getOrDefault(Fact.TAKEN_BY, target);
        return taker instanceof Value.Refused ? taker : new Value.GoesTo(taker.toString());
    }
}
