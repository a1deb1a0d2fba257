package dev.dispatchkit.suite.catalog;

import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.http.Headers;
import dev.dispatchkit.suite.http.Request;
import dev.dispatchkit.suite.rule.Case;
import dev.dispatchkit.suite.rule.Feature;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Picks the cases whose outcome an application can change: by a filter, an interceptor, an advice, its error page or a proxy. */
public final class WithinReach {
    /** What the fixture registers with the container by itself, and what only its own application has. */
    private static final Set<Feature> BEYOND = EnumSet.of(
            Feature.ANNEX,
            Feature.REGISTRATION,
            Feature.LIFECYCLE,
            Feature.WELCOME_PAGE,
            Feature.PROBLEM_DETAILS,
            Feature.FILTER_SETTINGS,
            Feature.DETAIL_SETTINGS,
            Feature.COMPRESSION,
            Feature.CACHE_SETTINGS);

    private WithinReach() {}

    /** In their order. */
    public static List<Case> of(List<Case> cases) {
        Set<List<Object>> seen = new HashSet<>();
        return cases.stream()
                .filter(one -> one.origin() == Case.Origin.WRITTEN
                        && one.timing() == Case.Timing.ANY_TIME
                        && Collections.disjoint(one.needs(), BEYOND)
                        && one.requests().stream()
                                .noneMatch(request -> request.target().startsWith(Feature.WING)))
                // Which handler wins is the framework's matter. An application can only garble the request on its way
                // there.
                .filter(one -> !one.rule().topic().equals("matching")
                        || seen.add(shapeOf(one.steps().get(0).request())))
                .toList();
    }

    /** What a filter or a proxy may treat in a way of its own. */
    private static List<Object> shapeOf(Request request) {
        return List.of(
                request.method(),
                request.headers().lines().stream().map(Headers.Line::name).collect(toSet()),
                request.body().isEmpty(),
                Pattern.compile("%..|//|/\\.|/$|[^\\w/-]")
                        .matcher(request.target())
                        .results()
                        .map(MatchResult::group)
                        .collect(toSet()));
    }
}
