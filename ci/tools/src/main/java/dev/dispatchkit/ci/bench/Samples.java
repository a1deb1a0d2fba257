package dev.dispatchkit.ci.bench;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Repeated measurements by name. */
final class Samples {
    private final Map<String, List<Double>> values = new LinkedHashMap<>();

    void add(String name, double value) {
        values.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
    }

    /** The median of each round's ratio, since a machine's speed drifts from one round to the next. */
    double ratio(String name, String peer) {
        List<Double> ours = requireNonNull(values.get(name), name);
        List<Double> theirs = requireNonNull(values.get(peer), peer);
        int every = ours.size() / theirs.size();
        return Math.round(1000
                        * median(IntStream.range(0, theirs.size())
                                .mapToObj(i -> ours.get(i * every) / theirs.get(i))
                                .toList()))
                / 1000.0;
    }

    private static double median(List<Double> all) {
        List<Double> sorted = all.stream().sorted().toList();
        return sorted.get(sorted.size() / 2);
    }

    void print(ObjectNode ratios) {
        System.out.printf("%-44s %10s %10s %10s%n", "", "median", "least", "most");
        values.forEach((name, all) -> System.out.printf(
                Locale.ROOT,
                "%-44s %10.2f %10.2f %10.2f%n",
                name,
                median(all),
                Collections.min(all),
                Collections.max(all)));
        System.out.println(ratios);
    }
}
