package dev.dispatchkit.suite.core.report;

import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.ChangeKind;
import dev.dispatchkit.suite.core.result.RouteMap;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.result.Severity;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** Looks up the severity and the cause of a case of the lock. A report of release 0.2.0 or earlier has neither. */
final class ChangeIndex {
    private final Map<String, RouteMap.ReportedChange> worstByCase = new HashMap<>();

    ChangeIndex(Run run) {
        BinaryOperator<RouteMap.ReportedChange> worse =
                BinaryOperator.minBy(Comparator.comparing(ChangeIndex::severityOf));
        run.routes().changes().forEach(change -> worstByCase.merge(change.caseId(), change, worse));
    }

    private static Severity severityOf(RouteMap.ReportedChange change) {
        return Stream.of(Severity.values())
                .filter(severity -> severity.id().equals(change.severity()))
                .findFirst()
                .orElse(Severity.DIFFERS);
    }

    private Optional<RouteMap.ReportedChange> changeOf(CaseResult result) {
        return Optional.ofNullable(worstByCase.get(result.id()));
    }

    Optional<Severity> severity(CaseResult result) {
        return changeOf(result).map(ChangeIndex::severityOf);
    }

    Optional<String> cause(CaseResult result) {
        return changeOf(result).map(RouteMap.ReportedChange::cause).filter(cause -> !cause.isEmpty());
    }

    boolean is(CaseResult result, ChangeKind... kinds) {
        return changeOf(result)
                .filter(change -> Stream.of(kinds).anyMatch(kind -> kind.id().equals(change.id())))
                .isPresent();
    }

    /** The order of the cases of one cause: what opens, then the lost filter or the closed error page itself, then the rest. */
    Comparator<CaseResult> withinCause() {
        return Comparator.comparing((CaseResult result) -> !severity(result).equals(Optional.of(Severity.OPENS)))
                .thenComparing(result ->
                        !is(result, ChangeKind.STEP_REMOVED, ChangeKind.STEP_ADDED, ChangeKind.CALLER_REFUSED));
    }
}
