package dev.dispatchkit.suite.core.report;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.ChangeKind;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.result.Severity;
import dev.dispatchkit.suite.core.text.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The differences from the lock, by what they mean for a release. Every report presents them in these sections. */
final class Changelog {
    private static final int NAMED_COMPATIBLE = 4;
    private static final int MAX_COMPATIBLE_LENGTH = 160;

    private final Run run;
    private final ChangeIndex index;

    Changelog(Run run) {
        this.run = run;
        index = new ChangeIndex(run);
    }

    /** The heading over a red finding. Findings that are no changes have none, and neither have those of old reports. */
    Optional<String> headingOf(Finding finding) {
        return index.severity(finding.simplest()).map(severity -> switch (severity) {
            case OPENS -> "Opens access";
            case BREAKS -> "Breaks clients";
            case DIFFERS -> "Not known to be compatible";
            case LOST -> "No longer visible to the gate";
            case COMPATIBLE, UNSEEN ->
                "Compatible, and red because of "
                        + (finding.simplest().outcome() == Outcome.WARNED ? "--strict" : "--exact");
        });
    }

    boolean opens(List<CaseResult> effect) {
        return index.severity(effect.get(0)).equals(Optional.of(Severity.OPENS));
    }

    boolean isCompatible(Finding finding) {
        return index.severity(finding.simplest()).equals(Optional.of(Severity.COMPATIBLE));
    }

    /** The compatible changes that are green. Those that no client can see come last. */
    List<Finding> compatible() {
        return Finding.warnings(run).stream()
                .filter(this::isCompatible)
                .sorted(Comparator.comparing(finding -> index.is(finding.simplest(), ChangeKind.DETAIL_CHANGED)))
                .toList();
    }

    /** The word with which a changelog would list a compatible change. */
    String label(List<CaseResult> effect) {
        boolean added = index.is(
                effect.get(0),
                ChangeKind.GUARDED_ROUTE_ADDED,
                ChangeKind.PUBLIC_ROUTE_ADDED,
                ChangeKind.REQUEST_ADDED,
                ChangeKind.RESPONSE_FIELD_ADDED,
                ChangeKind.RESPONSE_VALUE_ADDED,
                ChangeKind.INPUT_ADDED);
        return added ? "Added" : "Changed";
    }

    /** All compatible changes in one line, if there are any. */
    Optional<String> compatibleInOneLine() {
        List<Finding> all = compatible();
        if (all.isEmpty()) {
            return Optional.empty();
        }
        String named = all.stream()
                .limit(NAMED_COMPATIBLE)
                .map(finding -> Text.clip(
                                RouteLines.sentence(
                                        RouteLines.effects(finding.alike()).get(0)),
                                MAX_COMPATIBLE_LENGTH)
                        + RouteLines.routeCount(finding.alike()))
                .collect(joining(". "));
        String more = all.size() > NAMED_COMPATIBLE
                ? ". --verbose and summary.md list the other " + (all.size() - NAMED_COMPATIBLE)
                : "";
        return Optional.of(Text.count(all.size(), "compatible change") + ": " + named + more + ".");
    }

    /** How to accept the changes. The result is empty if there is none, or no lock. */
    Optional<String> remedy() {
        Set<Outcome> outcomes = run.cases().stream()
                .filter(result -> result.rule().equals(OwnRoutes.LOCK))
                .map(CaseResult::outcome)
                .collect(toSet());
        String command = run.routes().accept();
        if (command.isEmpty()) {
            return Optional.empty();
        }
        if (outcomes.contains(Outcome.FAILED)) {
            return Optional.of("To accept these changes:  " + command);
        }
        if (outcomes.contains(Outcome.ERROR)) {
            return Optional.of("To drop these responses from the lock:  " + command);
        }
        return compatible().isEmpty() ? Optional.empty() : Optional.of("To bring the lock up to date:  " + command);
    }
}
