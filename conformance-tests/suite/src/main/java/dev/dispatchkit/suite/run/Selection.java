package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.probe.ProbeRules;
import java.util.List;
import java.util.function.Function;

/** Picks cases by pattern. */
public final class Selection {
    private Selection() {}

    /** Each pattern must match something: a misspelt one beside a good one would otherwise go unnoticed. */
    public static <T> List<T> of(List<T> all, Function<T, String> id, List<Glob> patterns) {
        for (Glob pattern : patterns) {
            if (all.stream().map(id).noneMatch(pattern::matches)) {
                throw unmatched(pattern);
            }
        }
        return patterns.isEmpty()
                ? all
                : all.stream()
                        .filter(one -> patterns.stream().anyMatch(pattern -> pattern.matches(id.apply(one))))
                        .toList();
    }

    /** Whether the pattern matches rules of the other command, and none of this one: {@code check} or {@code probe}. */
    public static boolean isForOtherCommand(String command, String pattern) {
        Glob glob = new Glob(pattern);
        return isForCheck(glob) != isForProbe(glob) && isForCheck(glob) == command.equals("probe");
    }

    static NoVerdictException unmatched(Glob pattern) {
        return new NoVerdictException("No rule or case matches '" + pattern + "'. `dispatchkit list` shows the ids.");
    }

    static boolean isForRoutes(Glob glob) {
        return OwnRoutes.templates().stream().anyMatch(one -> glob.reaches(one.id()));
    }

    static boolean isForCheck(Glob glob) {
        return Catalog.cases().stream().map(Case::id).anyMatch(glob::matches);
    }

    static boolean isForProbe(Glob glob) {
        return ProbeRules.templates().stream()
                .anyMatch(one -> glob.reaches(one.rule().id()));
    }
}
