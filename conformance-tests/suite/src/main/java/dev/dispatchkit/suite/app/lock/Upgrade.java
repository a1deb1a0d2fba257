package dev.dispatchkit.suite.app.lock;

import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.check.bugs.KnownBug;
import dev.dispatchkit.suite.check.bugs.KnownBugs;
import dev.dispatchkit.suite.core.result.Setup;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Tells what an upgrade of the kit has changed in the application's entry, which is no regression, from what the application has. */
public final class Upgrade {
    /** A lock that names no stack may have these from Actuator's mapping, and not from the application's. */
    private static final Set<String> MISREAD = Set.of(
            "ant-patterns",
            "case-insensitive",
            "trailing-slash-match",
            "no-trailing-slash-match",
            "path-prefix",
            "api-versions",
            "content-negotiation");

    private final List<RouteEntry> entries = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();

    /** The entries are those that the application has now. */
    public Upgrade(Lock lock, Setup now, List<RouteEntry> found) {
        Map<Title, RouteEntry> today = lock.stack().isEmpty()
                ? found.stream().collect(Collectors.toMap(RouteEntry::title, entry -> entry, (first, again) -> first))
                : Map.of();
        Renames renames = new Renames(lock.entries(), found);
        for (RouteEntry entry : lock.entries().stream().map(renames::applied).toList()) {
            entries.add(
                    entry.title().equals(Title.APPLICATION)
                            ? asToday(entry, lock, now)
                            : entry.with(asToday(
                                    entry.facts(),
                                    today.getOrDefault(entry.title(), entry).facts())));
        }
        note("The lock has a filter or an interceptor in whose place another gives the same answers", renames.seen());
    }

    /** A lock that names no stack has {@code denied} for a rule that throws, where the access is unknown. */
    private Map<Fact, Value> asToday(Map<Fact, Value> locked, Map<Fact, Value> found) {
        Map<Fact, Value> facts = new HashMap<>(locked);
        facts.replaceAll((fact, was) -> {
            Value is = found.getOrDefault(fact, was);
            if (was instanceof Value.Arrives earlier && is instanceof Value.Arrives later) {
                return new Value.Arrives(asToday(earlier.differences(), later.differences()));
            }
            return was instanceof Value.Access denied
                            && denied.level() == Value.Access.Level.DENIED
                            && is instanceof Value.Access unknown
                            && unknown.level() == Value.Access.Level.UNKNOWN
                    ? is
                    : was;
        });
        return facts;
    }

    /** The lock's, as this kit would have written them. */
    public List<RouteEntry> entries() {
        return entries;
    }

    public List<String> notices() {
        return notices;
    }

    private RouteEntry asToday(RouteEntry locked, Lock lock, Setup now) {
        Map<Fact, Value> facts = new HashMap<>(locked.facts());
        facts.put(Fact.BUGS, Value.of(bugs(Set.copyOf(locked.fact(Fact.BUGS).names()), lock, now)));
        if (lock.stack().isEmpty() && !now.versions().isEmpty()) {
            Set<String> choices = new TreeSet<>(locked.fact(Fact.CHOICES).names());
            List<String> seen = now.choices().stream()
                    .filter(MISREAD::contains)
                    .filter(choices::add)
                    .toList();
            note("The lock lacks a choice that this dispatchkit sees", seen);
            facts.put(Fact.CHOICES, Value.of(choices));
        }
        return locked.with(facts);
    }

    /** Today's, less those that another stack has brought. A lock that names no stack shows another by a bug that is gone. */
    private Set<String> bugs(Set<String> locked, Lock lock, Setup now) {
        Set<String> today = KnownBugs.names(now.versions());
        Set<String> gone = new TreeSet<>(locked);
        gone.removeAll(today);
        Set<String> expected = new TreeSet<>(today);
        if (!lock.stack().isEmpty()) {
            Set<String> then = KnownBugs.names(lock.stack());
            expected.removeIf(bug -> !then.contains(bug) && !locked.contains(bug));
        } else if (KnownBugs.all().stream().map(KnownBug::name).anyMatch(gone::contains)) {
            expected.retainAll(locked);
        }
        note("The lock has a known bug that the stack no longer has", gone);
        note(
                "The lock lacks a bug that this dispatchkit knows of the stack",
                expected.stream().filter(bug -> !locked.contains(bug)).toList());
        return expected;
    }

    private void note(String what, Collection<String> names) {
        if (!names.isEmpty()) {
            notices.add(what + ": " + String.join(", ", names) + ". Write it anew when it suits you.");
        }
    }
}
