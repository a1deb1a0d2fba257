package dev.dispatchkit.suite.lock;

import dev.dispatchkit.suite.facts.Fact;
import dev.dispatchkit.suite.facts.RouteEntry;
import dev.dispatchkit.suite.facts.Title;
import dev.dispatchkit.suite.facts.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Puts several tries together, so that what differs between them is unknown, and never red by chance. */
public final class Tries {
    private Tries() {}

    /** Both lists are in one order. The later try has answers only for the entries that were asked about again. */
    public static List<RouteEntry> merged(List<RouteEntry> earlier, List<RouteEntry> later, Predicate<Title> asked) {
        return IntStream.range(0, earlier.size())
                .mapToObj(
                        i -> asked.test(earlier.get(i).title()) ? merged(earlier.get(i), later.get(i)) : earlier.get(i))
                .toList();
    }

    /** A try that a rate limit has turned away has seen nothing. */
    private static RouteEntry merged(RouteEntry one, RouteEntry other) {
        if (one.callers().lines().containsValue(Value.Unsteady.LIMITED)
                || other.callers().lines().containsValue(Value.Unsteady.LIMITED)) {
            return other.callers().lines().containsValue(Value.Unsteady.LIMITED) ? one : other;
        }
        Map<Fact, Value> facts = new HashMap<>(other.facts());
        one.facts().keySet().forEach(fact -> facts.putIfAbsent(fact, Value.none()));
        facts.replaceAll((fact, is) -> {
            Value was = one.fact(fact);
            if (was.isLike(is) || is.equals(Value.Unsteady.LIMITED) || !fact.isOfAnswer()) {
                return was;
            }
            if (fact.equals(Fact.HEADERS) && !(was instanceof Value.Unsteady)) {
                return Value.of(
                        was.names().stream().filter(is.names()::contains).toList());
            }
            return was.equals(Value.Unsteady.LIMITED) ? is : Value.Unsteady.VARYING;
        });
        return one.with(facts);
    }

    public static boolean varies(List<RouteEntry> entries) {
        return entries.stream().anyMatch(entry -> entry.facts().containsValue(Value.Unsteady.VARYING));
    }
}
