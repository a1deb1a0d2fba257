package dev.dispatchkit.ci.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import com.fasterxml.jackson.databind.node.ObjectNode;
import static java.util.Objects.requireNonNull;
/** Repeated measurements by name. */
final class Samples {
    private final Map<String, List<Double>> values = new LinkedHashMap<>();

    void add(String name, double value) {
        values.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
    }

    /** Of the medians. */
    double ratio(String name, String peer) {
        return Math.round(1000 * median(name) / median(peer)) / 1000.0;
    }

    private double median(String name) {
        List<Double> sorted = requireNonNull(values.get(name), name).stream().sorted().toList();
        return sorted.get(sorted.size() / 2);
    }

    void print(ObjectNode ratios) {
        System.out.printf("%-44s %10s %10s %10s%n", "", "median", "least", "most");
        values.forEach((name, all) -> System.out.printf(Locale.ROOT, "%-44s %10.2f %10.2f %10.2f%n", name, median(name), Collections.min(all), Collections.max(all)));
        System.out.println(ratios);
    }
}
