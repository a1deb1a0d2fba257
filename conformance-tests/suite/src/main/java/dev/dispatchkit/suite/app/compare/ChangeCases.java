package dev.dispatchkit.suite.app.compare;

import dev.dispatchkit.suite.app.json.SnapshotJson;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Part;
import dev.dispatchkit.suite.app.snapshot.Phrases;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.ChangeKind;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.result.RouteMap;
import dev.dispatchkit.suite.core.result.Severity;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Turns a comparison into the cases of the rule {@code routes/lock}: one for each thing that has changed on a route, and
 * one that passes for each route without a change. A baseline can name a case, so the ids must stay as they are.
 *
 * @param cases the most severe first, and those that pass last
 * @param changes every change, with the id of its case
 */
public record ChangeCases(List<CaseResult> cases, List<RouteMap.ReportedChange> changes) {
    /** @param fallback whether the route takes every path that no other does, so that it changes with any pattern */
    private record Ranked(Severity severity, boolean ofLibrary, boolean fallback, CaseResult result) {}

    public static ChangeCases of(Comparison comparison) {
        return of(comparison, false);
    }

    /** With {@code exact}, the case of a compatible change fails too. */
    public static ChangeCases of(Comparison comparison, boolean exact) {
        List<Ranked> changed = new ArrayList<>();
        List<CaseResult> unchanged = new ArrayList<>();
        List<RouteMap.ReportedChange> reported = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (Comparison.ComparedBlock block : comparison.blocks()) {
            RouteKey key = block.latest().key();
            String routeId = OwnRoutes.LOCK.id() + "/" + Text.slug(key.title());
            if (!ids.add(routeId)) {
                routeId += "_" + Text.slug(block.latest().route().handler());
            }
            if (block.changes().isEmpty()) {
                unchanged.add(new CaseResult(routeId, OwnRoutes.LOCK, List.of(), Reason.NONE, List.of()));
            }
            ChangeCauses causes = new ChangeCauses(block.changes());
            for (Map.Entry<String, List<Change>> group :
                    byCaseName(block.changes()).entrySet()) {
                String id = routeId + "/" + Text.slug(group.getKey());
                changed.add(ranked(
                        id, key, group.getValue(), comparison.ofLibraries().contains(key), exact));
                group.getValue().forEach(change -> reported.add(reported(change, id, key, causes.of(change, key))));
            }
        }
        changed.sort(Comparator.comparing(Ranked::severity)
                .thenComparing(Ranked::ofLibrary)
                .thenComparing(Ranked::fallback));
        return new ChangeCases(
                Stream.concat(changed.stream().map(Ranked::result), unchanged.stream())
                        .toList(),
                reported);
    }

    private static RouteMap.ReportedChange reported(Change change, String caseId, RouteKey key, String cause) {
        return new RouteMap.ReportedChange(
                change.kind().id(),
                change.severity().id(),
                key.title(),
                caseId,
                cause,
                SnapshotJson.JSON.valueToTree(change.arguments()));
    }

    /** The notice for filters and interceptors that were only renamed, if there are any. */
    public static Optional<String> renameNotice(Comparison comparison) {
        return KitUpgrade.notice(
                "A filter or an interceptor in the lock was replaced by another that gives the same responses",
                comparison.renames().stream()
                        .map(rename -> String.join(" and ", rename.before()) + " was replaced by "
                                + String.join(" and ", rename.after()))
                        .sorted()
                        .toList());
    }

    /** Callers or exceptions whose answers have changed alike share one case, which is named after the first of them. */
    private static Map<String, List<Change>> byCaseName(List<Change> changes) {
        Map<Object, String> names = new HashMap<>();
        Map<String, List<Change>> groups = new LinkedHashMap<>();
        for (Change change : changes) {
            String name = names.computeIfAbsent(likeness(change), any -> caseName(change));
            groups.computeIfAbsent(name, any -> new ArrayList<>()).add(change);
        }
        return groups;
    }

    private static Object likeness(Change change) {
        if (change.arguments() instanceof Change.OfAnswer answer) {
            Scenario scenario = answer.scenario();
            return List.of(
                    scenario.isException() ? scenario.kind() : scenario,
                    answer.caller().isPresent(),
                    change.kind() == ChangeKind.EXCEPTION_ADDED,
                    answer.before(),
                    answer.after().map(is -> is instanceof Observation.Answer sent ? sent.withFailure("") : is));
        }
        if (change.arguments() instanceof Change.OfDestination moved
                && moved.scenario().isException()) {
            return List.of(moved.before(), moved.after());
        }
        return change;
    }

    private static String caseName(Change change) {
        Change.Arguments arguments = change.arguments();
        if (change.kind() == ChangeKind.ANSWER_FLAKY || change.kind() == ChangeKind.ANSWER_LOST) {
            return Part.UNKNOWN.label();
        }
        if (arguments instanceof Change.OfAnswer answer) {
            return ChangeSentences.label(answer);
        }
        if (arguments instanceof Change.OfDestination moved) {
            return moved.scenario().equals(Scenario.PLAIN)
                    ? "handler"
                    : moved.scenario().label();
        }
        if (arguments instanceof Change.OfPart part) {
            return part.scenario().equals(Scenario.PLAIN)
                    ? part.part().label()
                    : part.scenario().label();
        }
        if (arguments instanceof Change.OfDeclaration declaration) {
            return Phrases.of(declaration.kind(), declaration.name());
        }
        if (arguments instanceof Change.OfShape shape) {
            return ShapeSentences.caseName(shape);
        }
        if (arguments instanceof Change.OfMapping) {
            return "mapping";
        }
        if (arguments instanceof Change.OfDetail) {
            return "detail";
        }
        return change.kind() == ChangeKind.ROUTE_REMOVED ? "gone" : "new";
    }

    private static Ranked ranked(String id, RouteKey key, List<Change> group, boolean ofLibrary, boolean exact) {
        Change worst = Collections.min(group, Comparator.comparing(Change::severity));
        // Changes of different sorts can share a name. The case then tells of the most severe sort.
        List<Change> told = group.stream()
                .filter(change -> worst.severity() != Severity.LOST || change.severity() == Severity.LOST)
                .filter(change -> change.arguments() instanceof Change.OfPart
                        ? worst.arguments() instanceof Change.OfPart
                        : change.arguments().getClass() == worst.arguments().getClass())
                .toList();
        boolean fallback = (key.equals(RouteKey.UNKNOWN_PATH) && worst.arguments() instanceof Change.OfAnswer)
                || (key.pattern().equals("/**") && key.qualifier().isEmpty());
        CaseResult result = new CaseResult(
                id,
                OwnRoutes.LOCK,
                List.of(ChangeSentences.beforeAndAfter(told, key)),
                reason(
                        worst,
                        told,
                        key,
                        worst.severity().isRed() || (exact && worst.severity() == Severity.COMPATIBLE)),
                List.of());
        return new Ranked(worst.severity(), ofLibrary, fallback, result);
    }

    /** A changed advice is told of the exception, and not of whichever route happens to come first. */
    private static Reason reason(Change worst, List<Change> group, RouteKey key, boolean red) {
        String predicate = ChangeSentences.predicate(group, key);
        if (worst.severity() == Severity.LOST) {
            return Reason.Kind.LOST_SIGHT.with(key.asSubject(), predicate);
        }
        Reason.Kind form = red ? Reason.Kind.CHANGED : Reason.Kind.CHANGED_HARMLESSLY;
        if (!(worst.arguments() instanceof Change.OfAnswer answer)
                || !answer.scenario().isException()
                || worst.kind() == ChangeKind.ANSWER_FLAKY
                || worst.kind() == ChangeKind.EXCEPTION_ADDED) {
            return form.with(key.asSubject(), predicate);
        }
        if (!worst.severity().isRed()) {
            return form.with(key.asSubject(), "with " + answer.scenario().name() + " thrown " + predicate);
        }
        List<String> exceptions = group.stream()
                .map(change -> ((Change.OfAnswer) change.arguments()).scenario())
                .map(thrown -> thrown.equals(Scenario.UNEXPECTED_EXCEPTION) ? "an unforeseen exception" : thrown.name())
                .distinct()
                .sorted()
                .toList();
        return Reason.Kind.RETHROWN.with(ChangeSentences.few(exceptions), key.title(), predicate);
    }
}
