package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.check.bugs.KnownBugs;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.RouteMap;
import dev.dispatchkit.suite.core.result.Setup;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What one kind of rule has found in a run.
 *
 * @param allIds every case of the routes or the probe, whether or not it was selected
 */
record PartialResult(
        String implementation,
        String profile,
        List<CaseResult> cases,
        List<String> allIds,
        List<String> diagnoses,
        List<String> notices,
        RouteMap routes,
        Setup setup) {
    static PartialResult of(List<CaseResult> cases, List<String> allIds) {
        return new PartialResult("", "", cases, allIds, List.of(), List.of(), RouteMap.NONE, Setup.UNKNOWN);
    }

    /** With the failures that are known bugs of those releases as warnings. */
    PartialResult excused(Setup known) {
        return new PartialResult(
                implementation,
                profile,
                KnownBugs.excuse(cases, known.versions()),
                allIds,
                diagnoses,
                notices,
                routes,
                setup);
    }

    /** With one more diagnosis, which comes first. */
    PartialResult diagnosed(Optional<String> cause) {
        return new PartialResult(
                implementation,
                profile,
                cases,
                allIds,
                both(cause.stream().toList(), diagnoses),
                notices,
                routes,
                setup);
    }

    PartialResult withNotices(List<String> others) {
        return new PartialResult(implementation, profile, cases, allIds, diagnoses, others, routes, setup);
    }

    PartialResult and(PartialResult later) {
        return new PartialResult(
                implementation.isEmpty() ? later.implementation : implementation,
                profile.isEmpty() ? later.profile : profile,
                both(cases, later.cases),
                both(allIds, later.allIds),
                both(diagnoses, later.diagnoses),
                both(notices, later.notices),
                routes.rows().isEmpty() ? later.routes : routes,
                later.setup.equals(Setup.UNKNOWN) ? setup : later.setup);
    }

    private static <T> List<T> both(List<T> one, List<T> other) {
        return Stream.concat(one.stream(), other.stream()).toList();
    }
}
