package dev.dispatchkit.suite.app.lock;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Takes a filter or an interceptor for renamed where its name is gone from the whole application, and one that is new to it has
 * its place. That is only for a lock with dry runs, which tell whether it still does the same.
 */
final class Renames {
    private final Map<Title, RouteEntry> today = new HashMap<>();
    private final Set<String> gone;
    private final Set<String> come;
    private final Set<String> seen = new TreeSet<>();

    Renames(List<RouteEntry> locked, List<RouteEntry> found) {
        found.forEach(entry -> today.putIfAbsent(entry.title(), entry));
        gone = names(locked);
        come = names(found);
        Set<String> both = new HashSet<>(gone);
        both.retainAll(come);
        gone.removeAll(both);
        come.removeAll(both);
    }

    private static Set<String> names(List<RouteEntry> entries) {
        return entries.stream()
                .flatMap(entry -> Fact.CHAINS.stream().flatMap(fact -> entry.fact(fact).names().stream()))
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** With today's names. */
    RouteEntry applied(RouteEntry locked) {
        return locked.hasDryRuns() && !gone.isEmpty()
                ? locked.with(applied(
                        locked.facts(),
                        today.getOrDefault(locked.title(), locked).facts()))
                : locked;
    }

    private Map<Fact, Value> applied(Map<Fact, Value> locked, Map<Fact, Value> found) {
        Map<Fact, Value> facts = new HashMap<>(locked);
        facts.replaceAll((fact, was) -> {
            Value is = found.getOrDefault(fact, was);
            if (was instanceof Value.Arrives earlier && is instanceof Value.Arrives later) {
                return new Value.Arrives(applied(earlier.differences(), later.differences()));
            }
            if (!Fact.CHAINS.contains(fact)
                    || was.equals(is)
                    || !outline(was, gone).equals(outline(is, come))) {
                return was;
            }
            seen.add(was.names().stream().filter(gone::contains).collect(joining(" and ")) + " has given way to "
                    + is.names().stream().filter(come::contains).collect(joining(" and ")));
            return is;
        });
        return facts;
    }

    /** The names that stay, with one gap for each run of the others. */
    private static String outline(Value chain, Set<String> others) {
        return chain.names().stream()
                .map(name -> others.contains(name) ? "\n" : name + ",")
                .collect(joining())
                .replaceAll("\n+", "\n");
    }

    /** Each in words. */
    Set<String> seen() {
        return seen;
    }
}
