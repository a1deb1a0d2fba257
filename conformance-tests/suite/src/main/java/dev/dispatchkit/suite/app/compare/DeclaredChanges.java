package dev.dispatchkit.suite.app.compare;

import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.suite.app.snapshot.Application;
import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Part;
import dev.dispatchkit.suite.app.snapshot.Pipeline;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.core.result.ChangeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the differences in what the framework says of an application and its routes. */
final class DeclaredChanges {
    private DeclaredChanges() {}

    static List<Change> ofApplication(Application before, Application after) {
        List<Change> changes = new ArrayList<>();
        if (!before.contextPath().equals(after.contextPath())) {
            changes.add(new Change(
                    ChangeKind.CONTEXT_PATH_CHANGED,
                    new Change.OfText(Scenario.PLAIN, Part.CONTEXT_PATH, before.contextPath(), after.contextPath())));
        }
        if (!before.choices().equals(after.choices())) {
            changes.add(new Change(
                    ChangeKind.CHOICES_CHANGED,
                    new Change.OfNames(Scenario.PLAIN, Part.CHOICES, before.choices(), after.choices())));
        }
        if (!before.knownBugs().equals(after.knownBugs())) {
            changes.add(new Change(
                    ChangeKind.KNOWN_BUGS_CHANGED,
                    new Change.OfNames(Scenario.PLAIN, Part.KNOWN_BUGS, before.knownBugs(), after.knownBugs())));
        }
        before.maxHeaderKilobytes()
                .ifPresent(was -> after.maxHeaderKilobytes()
                        .filter(is -> !is.equals(was))
                        .ifPresent(is -> changes.add(new Change(
                                is < was ? ChangeKind.HEADER_LIMIT_LOWERED : ChangeKind.HEADER_LIMIT_RAISED,
                                new Change.OfHeaderLimit(was, is)))));
        changes.addAll(ofUnknown(before.unknown(), after.unknown()));
        return changes;
    }

    static List<Change> ofUnknown(String before, String after) {
        return before.equals(after)
                ? List.of()
                : List.of(new Change(
                        ChangeKind.UNKNOWN_PART_CHANGED,
                        new Change.OfText(Scenario.PLAIN, Part.UNKNOWN, before, after)));
    }

    /** The changes in a route's pipeline, and in where its variants, near misses and exceptions go. */
    static List<Change> ofRoute(Route before, Route after) {
        List<Change> changes =
                new ArrayList<>(ofPipeline(Scenario.PLAIN, before.pipeline(), after.pipeline(), after.hasCallers()));
        for (Scenario scenario : before.lookups().scenariosWith(after.lookups())) {
            changes.addAll(ofLookup(scenario, before, after));
        }
        return changes;
    }

    private static List<Change> ofLookup(Scenario scenario, Route before, Route after) {
        Optional<Destination> was = before.lookups().get(scenario);
        Optional<Destination> is = after.lookups().get(scenario);
        if (was.equals(is)) {
            return List.of();
        }
        if (scenario.isException()) {
            return List.of(
                    new Change(ChangeKind.EXCEPTION_HANDLER_CHANGED, new Change.OfDestination(scenario, was, is)));
        }
        if (scenario.isNearMiss() && (was.isEmpty() || is.isEmpty())) {
            return List.of(new Change(ChangeKind.NEAR_MISS_UNPAIRED, new Change.OfDestination(scenario, was, is)));
        }
        // A variant is recorded only if it does not take the route's own way.
        Destination earlier = was.orElse(Destination.SAME_WAY);
        Destination later = is.orElse(Destination.SAME_WAY);
        if (earlier instanceof Destination.OwnHandler && later instanceof Destination.OwnHandler) {
            return ofVariantPipeline(scenario, before, after);
        }
        return List.of(new Change(
                ChangeKind.VARIANT_DIVERTED,
                new Change.OfDestination(
                        scenario, Optional.of(named(earlier, before)), Optional.of(named(later, after)))));
    }

    private static Destination named(Destination destination, Route route) {
        return destination instanceof Destination.OwnHandler ? new Destination.Handler(route.handler()) : destination;
    }

    /** A part that the variant shares with the plain request on both sides is reported once, for the plain request. */
    private static List<Change> ofVariantPipeline(Scenario variant, Route before, Route after) {
        Pipeline earlier = before.pipelineFor(variant);
        Pipeline later = after.pipelineFor(variant);
        Set<Part> special = Stream.concat(
                        ofPipeline(variant, before.pipeline(), earlier, true).stream(),
                        ofPipeline(variant, after.pipeline(), later, true).stream())
                .map(DeclaredChanges::partOf)
                .collect(toSet());
        return ofPipeline(variant, earlier, later, after.hasCallers()).stream()
                .filter(change -> special.contains(partOf(change)))
                .toList();
    }

    private static Part partOf(Change change) {
        return ((Change.OfPart) change.arguments()).part();
    }

    /** @param dryRuns whether dry runs show what the filters and interceptors do */
    private static List<Change> ofPipeline(Scenario scenario, Pipeline before, Pipeline after, boolean dryRuns) {
        List<Change> changes = new ArrayList<>();
        if (!before.access().equals(after.access())) {
            boolean wider = admitsMore(
                    before.access().orElse(AccessRule.OPEN), after.access().orElse(AccessRule.OPEN));
            changes.add(new Change(
                    wider ? ChangeKind.ACCESS_WIDENED : ChangeKind.ACCESS_CHANGED,
                    new Change.OfAccess(scenario, before.access(), after.access())));
        }
        if (!before.annotations().equals(after.annotations())) {
            boolean keepsGuards = after.annotations()
                    .guards()
                    .containsAll(before.annotations().guards());
            changes.add(new Change(
                    keepsGuards ? ChangeKind.ANNOTATIONS_ADDED : ChangeKind.ANNOTATIONS_CHANGED,
                    new Change.OfAnnotations(scenario, before.annotations(), after.annotations())));
        }
        for (Pipeline.Chain chain : Pipeline.Chain.values()) {
            if (!before.steps(chain).equals(after.steps(chain))) {
                Change.OfNames steps =
                        new Change.OfNames(scenario, Part.of(chain), before.steps(chain), after.steps(chain));
                changes.add(new Change(ofSteps(steps, dryRuns), steps));
            }
        }
        if (!before.cors().equals(after.cors())) {
            changes.add(new Change(
                    after.cors().isEmpty() ? ChangeKind.CORS_SETTINGS_REMOVED : ChangeKind.CORS_SETTINGS_CHANGED,
                    new Change.OfText(scenario, Part.CORS, before.cors(), after.cors())));
        }
        return changes;
    }

    private static ChangeKind ofSteps(Change.OfNames steps, boolean dryRuns) {
        if (!steps.removed().isEmpty()) {
            return ChangeKind.STEP_REMOVED;
        }
        if (steps.reordered()) {
            return ChangeKind.STEPS_REORDERED;
        }
        return dryRuns ? ChangeKind.STEP_ADDED : ChangeKind.UNTESTED_STEP_ADDED;
    }

    private static boolean admitsMore(AccessRule before, AccessRule after) {
        return switch (after.level()) {
            case OPEN -> true;
            case LOGIN -> before.level() != AccessRule.Level.OPEN;
            case NEEDS ->
                before.level() == AccessRule.Level.NEEDS && after.anyOf().containsAll(before.anyOf());
            case DENIED, UNKNOWN -> false;
        };
    }
}
