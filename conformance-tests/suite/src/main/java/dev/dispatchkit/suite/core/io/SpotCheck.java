package dev.dispatchkit.suite.core.io;

import static java.util.stream.Collectors.groupingBy;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chooses which of many results to check again. */
public final class SpotCheck {
    private static final int CHECKED_WHOLE = 300;
    private static final int PER_RESULT = 20;

    private SpotCheck() {}

    /**
     * Returns all keys of a map with up to 300 entries. Of a larger map, it returns up to 20 evenly spread keys for each
     * distinct result, so a rare result is always among them.
     */
    public static <K extends Comparable<K>> Set<K> keysOf(Map<K, ?> results) {
        if (results.size() <= CHECKED_WHOLE) {
            return Set.copyOf(results.keySet());
        }
        Map<Object, List<K>> byResult = results.keySet().stream().sorted().collect(groupingBy(results::get));
        Set<K> chosen = new HashSet<>();
        for (List<K> alike : byResult.values()) {
            for (int i = 0; i < PER_RESULT; i++) {
                chosen.add(alike.get(i * alike.size() / PER_RESULT));
            }
        }
        return chosen;
    }
}
