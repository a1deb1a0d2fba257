package dev.dispatchkit.suite.lock;

import dev.dispatchkit.suite.bugs.KnownBug;
import dev.dispatchkit.suite.bugs.Ledger;
import dev.dispatchkit.suite.result.RouteEntry;
import dev.dispatchkit.suite.result.Setup;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

    public Upgrade(Lock lock, Setup now) {
        for (RouteEntry entry : lock.entries()) {
            entries.add(entry.title().equals(RouteEntry.APPLICATION) ? asToday(entry, lock, now) : entry);
        }
    }

    /** The lock's, as this kit would have written them. */
    public List<RouteEntry> entries() {
        return entries;
    }

    public List<String> notices() {
        return notices;
    }

    private RouteEntry asToday(RouteEntry locked, Lock lock, Setup now) {
        Map<String, String> facts = new HashMap<>(locked.facts());
        facts.put(RouteEntry.BUGS, String.join(", ", bugs(members(locked, RouteEntry.BUGS), lock, now)));
        if (lock.stack().isEmpty() && !now.versions().isEmpty()) {
            Set<String> choices = members(locked, RouteEntry.CHOICES);
            List<String> seen = now.choices().stream()
                    .filter(MISREAD::contains)
                    .filter(choices::add)
                    .toList();
            note("The lock lacks a choice that this dispatchkit sees", seen);
            facts.put(RouteEntry.CHOICES, String.join(", ", choices));
        }
        facts.values().removeIf(String::isEmpty);
        return new RouteEntry(locked.title(), locked.handler(), facts);
    }

    /** Today's, less those that another stack has brought. A lock that names no stack shows another by a bug that is gone. */
    private Set<String> bugs(Set<String> locked, Lock lock, Setup now) {
        Set<String> today = Ledger.names(now.versions());
        Set<String> gone = new TreeSet<>(locked);
        gone.removeAll(today);
        Set<String> expected = new TreeSet<>(today);
        if (!lock.stack().isEmpty()) {
            Set<String> then = Ledger.names(lock.stack());
            expected.removeIf(bug -> !then.contains(bug) && !locked.contains(bug));
        } else if (Ledger.all().stream().map(KnownBug::name).anyMatch(gone::contains)) {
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

    private static Set<String> members(RouteEntry entry, String fact) {
        return Stream.of(entry.fact(fact).split(", ", -1))
                .filter(name -> !name.isEmpty())
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
