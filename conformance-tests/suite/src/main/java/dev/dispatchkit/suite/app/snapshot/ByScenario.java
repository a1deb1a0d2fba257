package dev.dispatchkit.suite.app.snapshot;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;

/** An immutable map from scenarios to values, in the order in which scenarios are shown. */
public record ByScenario<V>(SortedMap<Scenario, V> entries) {
    public ByScenario {
        entries = Collections.unmodifiableSortedMap(new TreeMap<>(entries));
    }

    public static <V> ByScenario<V> empty() {
        return of(Map.of());
    }

    public static <V> ByScenario<V> of(Map<Scenario, ? extends V> entries) {
        return new ByScenario<>(new TreeMap<Scenario, V>(entries));
    }

    public Optional<V> get(Scenario scenario) {
        return Optional.ofNullable(entries.get(scenario));
    }

    public boolean has(Scenario scenario) {
        return entries.containsKey(scenario);
    }

    public Set<Scenario> scenarios() {
        return entries.keySet();
    }

    public Collection<V> values() {
        return entries.values();
    }

    /** The scenarios that either map has. */
    public SortedSet<Scenario> scenariosWith(ByScenario<?> other) {
        SortedSet<Scenario> all = new TreeSet<>(scenarios());
        all.addAll(other.scenarios());
        return all;
    }

    public ByScenario<V> with(Scenario scenario, V value) {
        SortedMap<Scenario, V> all = new TreeMap<>(entries);
        all.put(scenario, value);
        return new ByScenario<>(all);
    }

    public ByScenario<V> map(BiFunction<Scenario, V, V> change) {
        SortedMap<Scenario, V> all = new TreeMap<>(entries);
        all.replaceAll(change);
        return new ByScenario<>(all);
    }

    public ByScenario<V> filter(BiPredicate<Scenario, V> kept) {
        SortedMap<Scenario, V> all = new TreeMap<>(entries);
        all.entrySet().removeIf(entry -> !kept.test(entry.getKey(), entry.getValue()));
        return new ByScenario<>(all);
    }
}
