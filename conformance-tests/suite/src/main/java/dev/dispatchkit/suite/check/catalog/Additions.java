package dev.dispatchkit.suite.check.catalog;

import static java.util.stream.Collectors.groupingBy;

import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.io.Release;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The cases that came after the first release. They only warn those who upgrade, and are not chosen for a variant where
 * an older case could be, so that no id moves.
 *
 * @param cases by the release that brought them
 */
public record Additions(Map<Release, List<Glob>> cases) {
    public static final Additions ALL = new Additions(Map.of(
            new Release(0, 2, 0),
            List.of(new Glob("*/*-across-controllers"), new Glob("exceptions/advice-despite-preconditions")),
            new Release(0, 3, 0),
            List.of(new Glob("routes/unbindable-argument"), new Glob("routes/unwritable-return-type"))));

    public Release releaseOf(String id) {
        return cases.entrySet().stream()
                .filter(added -> added.getValue().stream().anyMatch(glob -> glob.matches(id)))
                .map(Map.Entry::getKey)
                .max(Comparator.naturalOrder())
                .orElse(Release.FIRST);
    }

    /** The one of these that gets a variant. It follows from the variant's name, and from the oldest of them alone. */
    <T> T pick(List<T> alike, Function<T, String> id, String variant) {
        List<T> oldest = alike.stream()
                .collect(groupingBy(one -> releaseOf(id.apply(one)), TreeMap::new, Collectors.toList()))
                .firstEntry()
                .getValue();
        return oldest.get(Math.floorMod(variant.hashCode(), oldest.size()));
    }
}
