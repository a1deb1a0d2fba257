package dev.dispatchkit.suite.gate;

import dev.dispatchkit.suite.result.CaseResult;
import dev.dispatchkit.suite.result.RouteMap;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one kind of rule has found in a run.
 *
 * @param allIds every case of the kind, whether or not it was selected
 */
record Part(
        String implementation,
        String profile,
        List<CaseResult> cases,
        List<String> allIds,
        List<String> diagnoses,
        RouteMap routes, List<String> choices) {
    static Part of(List<CaseResult> cases, List<String> allIds) {
        return new Part("", "", cases, allIds, List.of(), RouteMap.NONE, List.of());
    }

    Part and(Part later) {
        return new Part(
                implementation.isEmpty() ? later.implementation : implementation,
                profile.isEmpty() ? later.profile : profile,
                both(cases, later.cases),
                both(allIds, later.allIds),
                both(diagnoses, later.diagnoses),
                routes.rows().isEmpty() ? later.routes : routes,
                both(choices, later.choices).stream().distinct().toList());
    }

    private static <T> List<T> both(List<T> one, List<T> other) {
        return Stream.concat(one.stream(), other.stream()).toList();
    }
}
