package dev.dispatchkit.suite.gate;

import dev.dispatchkit.suite.io.Glob;
import dev.dispatchkit.suite.io.NoVerdictException;
import java.util.List;
import java.util.function.Function;

/** Picks cases by pattern. */
public final class Selection {
    private Selection() {}

    /** Each pattern must match something: a misspelt one beside a good one would otherwise go unnoticed. */
    public static <T> List<T> of(List<T> all, Function<T, String> id, List<Glob> patterns) {
        for (Glob pattern : patterns) {
            if (all.stream().map(id).noneMatch(pattern::matches)) {
                throw new NoVerdictException(
                        "No rule or case matches '" + pattern + "'. `dispatchkit list` shows the ids.");
            }
        }
        return patterns.isEmpty()
                ? all
                : all.stream()
                        .filter(one -> patterns.stream().anyMatch(pattern -> pattern.matches(id.apply(one))))
                        .toList();
    }
}
