package dev.dispatchkit.suite.check.catalog;

import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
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
                                .noneMatch(request -> request.target().startsWith(Feature.EXTRAS)))
                .filter(one -> seen.add(asSeenFromOutside(one)))
                .toList();
    }

    /** Two cases that an application cannot tell apart are one to it. */
    private static List<Object> asSeenFromOutside(Case one) {
        Request request = one.steps().get(0).request();
        return switch (one.rule().topic()) {
            // Which handler wins is the framework's matter. A request can only be garbled on its way there.
            case "matching" -> shapeOf(request);
            // The path picks the exception, which an advice does see, unless a handler of the fixture's comes first.
            case "exceptions" -> isTakenByFixture(one) ? List.of(one.needs(), shapeOf(request)) : List.of(one.id());
            // A rule's other cases differ in how the handler is written, or in a value that only the framework reads.
            default -> List.of(one.rule(), shapeOf(request));
        };
    }

    private static boolean isTakenByFixture(Case one) {
        return one.steps().get(0).expected().reads(Check.Part.HANDLER);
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
