package dev.dispatchkit.cli;

import static java.util.stream.Collectors.groupingBy;

import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.probe.ProbeRules;
import dev.dispatchkit.suite.run.Selection;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules of every command together, as {@code list} and {@code explain} show them. */
final class Rules {
    private Rules() {}

    /** The matching cases, rule by rule. */
    static Collection<List<Case>> matching(List<String> globs) {
        List<Glob> patterns = globs.stream()
                .flatMap(glob -> Stream.of(glob.split(",", -1)))
                .map(String::strip)
                .map(Rules::withoutResource)
                .map(Glob::new)
                .toList();
        return Selection.of(
                        Stream.of(Catalog.cases(), OwnRoutes.templates(), ProbeRules.templates())
                                .flatMap(List::stream)
                                .toList(),
                        Case::id,
                        patterns)
                .stream()
                .collect(groupingBy(one -> one.rule().id(), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** The id of a case may end in a resource or a route, of which the rule knows nothing. */
    private static String withoutResource(String id) {
        return id.replaceFirst("^(probe/.*?)/:.*", "$1").replaceFirst("^(routes/[^/]*)/.*", "$1");
    }
}
