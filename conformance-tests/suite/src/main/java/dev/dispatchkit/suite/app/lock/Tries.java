package dev.dispatchkit.suite.app.lock;

import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Puts several tries together, so that what differs between them is unknown, and never red by chance. */
public final class Tries {
    /** A lock is written from so many tries, and a difference from it must show in so many. Once some answer has varied, it takes the last number. */
    private static final int TO_WRITE = 2;

    private static final int TO_DIFFER = 3;
    private static final int ONCE_VARIED = 12;

    private Tries() {}

    /**
     * Asks until the answers can be relied on.
     *
     * @param once one try, in which only some entries need have answers
     * @param doubted tells of some entries which of them are to be asked about again
     */
    public static List<RouteEntry> steady(
            Function<Predicate<Title>, List<RouteEntry>> once,
            boolean forLock,
            Function<List<RouteEntry>, Set<Title>> doubted) {
        List<RouteEntry> entries = once.apply(any -> true);
        for (int tries = 1; tries < (varies(entries) ? ONCE_VARIED : forLock ? TO_WRITE : TO_DIFFER); tries++) {
            Predicate<Title> again = forLock ? any -> true : doubted.apply(entries)::contains;
            if (entries.stream().map(RouteEntry::title).noneMatch(again)) {
                break;
            }
            entries = merged(entries, once.apply(again), again);
        }
        return entries;
    }

    /** Both lists are in one order. The later try has answers only for the entries that were asked about again. */
    private static List<RouteEntry> merged(List<RouteEntry> earlier, List<RouteEntry> later, Predicate<Title> asked) {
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

    private static boolean varies(List<RouteEntry> entries) {
        return entries.stream().anyMatch(entry -> entry.facts().containsValue(Value.Unsteady.VARYING));
    }
}
