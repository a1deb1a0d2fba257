package dev.dispatchkit.suite.app.snapshot;

import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** What each caller gets for one request. A caller with no line of its own gets what a simpler one gets, so a lock names only those who differ. */
public record CallerTable(SortedMap<Caller, Value> lines) {
    /** Without the lines that say nothing new. Callers with credentials always have theirs. */
    public static CallerTable of(Map<Caller, Value> all) {
        CallerTable table = new CallerTable(new TreeMap<>());
        new TreeMap<>(all).forEach((caller, answer) -> {
            if (!caller.isMadeUp() || !table.get(caller).isLike(answer)) {
                table.lines.put(caller, answer);
            }
        });
        return table;
    }

    /** The table of one request among a route's facts. It is empty if they have none. */
    public static CallerTable in(Map<Fact, Value> facts, Fact request) {
        SortedMap<Caller, Value> lines = new TreeMap<>();
        facts.forEach((fact, value) -> {
            if (fact.isOfCaller() && fact.of(Caller.NONE).equals(request)) {
                lines.put(fact.caller(), value);
            }
        });
        return new CallerTable(lines);
    }

    public Value get(Caller caller) {
        Value own = lines.get(caller);
        return own != null
                ? own
                : switch (caller.kind()) {
                    case NONE, ANONYMOUS -> Value.none();
                    case NAMED, ANY_USER -> get(Caller.ANONYMOUS);
                    case ROLE -> get(Caller.ANY_USER);
                    case EVERY_ROLE ->
                        lines.entrySet().stream()
                                .filter(line -> line.getKey().kind() == Caller.Kind.ROLE
                                        && !(line.getValue() instanceof Answer answer && answer.refuses()))
                                .map(Map.Entry::getValue)
                                .findFirst()
                                .orElseGet(() -> get(Caller.ANY_USER));
                    case ONE_FACTOR -> get(Caller.EVERY_ROLE);
                };
    }

    public boolean isEmpty() {
        return lines.isEmpty();
    }

    /** Those that have a line in either. */
    public Set<Caller> callersWith(CallerTable other) {
        Set<Caller> all = new TreeSet<>(lines.keySet());
        all.addAll(other.lines.keySet());
        return all;
    }

    public void addTo(Map<Fact, Value> facts, Fact request) {
        lines.forEach((caller, answer) -> facts.put(request.of(caller), answer));
    }
}
