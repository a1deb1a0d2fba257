package dev.dispatchkit.suite.app.lock;

import static java.util.stream.Collectors.groupingBy;

import dev.dispatchkit.suite.app.pattern.UrlPattern;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A route's title, apart from how its pattern is spelt. */
final class Titles {
    private Titles() {}

    /** The same for two titles that mean the same requests. */
    static String key(RouteEntry entry) {
        Title title = entry.title();
        return title.isRoute()
                ? (UrlPattern.parse(title.pattern()).key() + " " + title.method() + " " + title.conditions())
                        .stripTrailing()
                : title.toString();
    }

    /** The routes by path, then by method. Two that would read alike, as functions can, are numbered. */
    static List<RouteEntry> sorted(List<RouteEntry> entries) {
        Map<String, List<RouteEntry>> byKey = entries.stream()
                .filter(RouteEntry::isRoute)
                .collect(groupingBy(Titles::key, TreeMap::new, Collectors.toList()));
        Map<List<Object>, Integer> seen = new HashMap<>();
        return byKey.values().stream()
                .flatMap(alike -> alike.stream()
                        .sorted(Comparator.comparing(RouteEntry::handler)
                                .thenComparing(entry -> entry.title().toString())))
                .map(entry -> {
                    int count = seen.merge(List.of(entry.title(), entry.handler()), 1, Integer::sum);
                    return count == 1
                            ? entry
                            : new RouteEntry(
                                    entry.title(), new Value.Text(entry.handler() + " (" + count + ")"), entry.facts());
                })
                .toList();
    }
}
