package dev.dispatchkit.suite.core.report;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.check.rule.Rule;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One source of a rule, with the level and the statement that it gives, and the profiles that it binds in some case. */
record Grounds(Rule rule, List<Profile> profiles) {
    /** For the cases of one rule. A rule that needs no fixture binds no profile. */
    static List<Grounds> of(List<Case> cases) {
        Map<Rule, Set<Profile>> bound = new LinkedHashMap<>();
        for (Case one : cases) {
            bound.putIfAbsent(one.rule(), new HashSet<>());
            Catalog.readings(one.id())
                    .ifPresent(readings -> readings.byAuthority()
                            .values()
                            .forEach(reading -> bound.computeIfAbsent(reading.rule(), any -> new HashSet<>())
                                    .addAll(readings.boundBy(reading))));
        }
        return bound.entrySet().stream()
                .map(entry -> new Grounds(
                        entry.getKey(),
                        Profile.ALL.stream().filter(entry.getValue()::contains).toList()))
                .toList();
    }

    static String names(List<Profile> profiles) {
        return profiles.size() == Profile.ALL.size()
                ? "all"
                : profiles.stream()
                        .map(profile -> profile.name().replaceFirst("\\d+$", "*"))
                        .distinct()
                        .collect(joining(", "));
    }

    /** Such as " (should for http)". */
    String reach() {
        return profiles.isEmpty() ? "" : " (" + rule.level() + " for " + names(profiles) + ")";
    }
}
