package dev.dispatchkit.suite.app.compare;

import dev.dispatchkit.suite.app.snapshot.Block;
import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Detail;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Part;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.result.ChangeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the changes that leave no client worse off. The comparison first gives each difference a red kind, which is
 * also what a lock of format 1 or 2 keeps. A difference becomes compatible only if a rule of this class says so.
 */
final class Compatibility {
    /** The settings that act only on requests of the sorts that dry runs send, so that a real effect is a change too. */
    private static final Set<String> CHOICES_THAT_DRY_RUNS_SHOW = Set.of(
            "ant-patterns",
            "case-insensitive",
            "cors-filter",
            "no-trailing-slash-match",
            "own-error-answers",
            "path-prefix",
            "preflights-denied",
            "spring-security",
            "suffix-patterns",
            "trailing-slash-dropped",
            "trailing-slash-match",
            "trailing-slash-redirected",
            "url-handler-filter");

    private final Snapshot before;
    private final Snapshot after;
    private final HandlerRenames handlers;
    private final NewRoutes newRoutes;

    Compatibility(Snapshot before, Snapshot after, HandlerRenames handlers, NewRoutes newRoutes) {
        this.before = before;
        this.after = after;
        this.handlers = handlers;
        this.newRoutes = newRoutes;
    }

    List<Change> ofApplication(List<Change> changes) {
        List<Change> all = new ArrayList<>();
        changes.forEach(change -> all.add(new Change(kindForApplication(change), change.arguments())));
        List<String> was = releasesOf(before);
        List<String> is = releasesOf(after);
        if (!was.equals(is)) {
            all.add(new Change(ChangeKind.STACK_CHANGED, new Change.OfNames(Scenario.PLAIN, Part.STACK, was, is)));
        }
        return all;
    }

    private static List<String> releasesOf(Snapshot snapshot) {
        return snapshot.application().stack().entrySet().stream()
                .map(component -> component.getKey() + " " + component.getValue())
                .toList();
    }

    private ChangeKind kindForApplication(Change change) {
        if (change.kind() == ChangeKind.KNOWN_BUGS_CHANGED) {
            return ChangeKind.KNOWN_BUG_ADDED;
        }
        boolean shown = change.kind() == ChangeKind.CHOICES_CHANGED
                && after.coverage().has(Coverage.Source.DRY_RUNS)
                && change.arguments() instanceof Change.OfNames choices
                && CHOICES_THAT_DRY_RUNS_SHOW.containsAll(choices.added())
                && CHOICES_THAT_DRY_RUNS_SHOW.containsAll(choices.removed());
        return shown ? ChangeKind.CHOICES_SHOWN : change.kind();
    }

    Change ofNewRoute(Block.OfRoute route, Change change) {
        return new Change(newRoutes.kindOf(route, change.kind()), change.arguments());
    }

    /** The changes of a route that both snapshots have, without those that only repeat a change of another route. */
    List<Change> ofRoute(Block.OfRoute then, Block.OfRoute now, List<Change> changes) {
        List<Change> kept = new ArrayList<>();
        for (Change change : changes) {
            if (isOwnRename(now, change)) {
                kept.add(new Change(ChangeKind.HANDLER_RENAMED, change.arguments()));
            } else if (isOfWebJar(change)) {
                kept.add(new Change(ChangeKind.WEBJAR_UPGRADED, change.arguments()));
            } else if (!followsFromOtherRoute(now, change)) {
                kept.add(new Change(kindOf(then.route(), now.route(), change), change.arguments()));
            }
        }
        return kept;
    }

    private static boolean isOfWebJar(Change change) {
        if (change.arguments() instanceof Change.OfMapping mapping) {
            return Synonyms.areOfOneWebJar(
                    mapping.before().title(), mapping.after().title());
        }
        return change.arguments() instanceof Change.OfDestination moved
                && moved.before().orElse(null) instanceof Destination.Handler was
                && moved.after().orElse(null) instanceof Destination.Handler is
                && Synonyms.areOfOneWebJar(was.goesTo(), is.goesTo());
    }

    private boolean isOwnRename(Block.OfRoute now, Change change) {
        return change.kind() == ChangeKind.HANDLER_CHANGED
                && handlers.wasRenamed(now.key())
                && now.route().takenBy().isEmpty()
                && before.routes()
                        .getOrDefault(now.key(), Route.EMPTY)
                        .takenBy()
                        .isEmpty();
    }

    private boolean followsFromOtherRoute(Block.OfRoute now, Change change) {
        if (change.arguments() instanceof Change.OfDestination moved) {
            boolean ofOwnHandler = change.kind() == ChangeKind.HANDLER_CHANGED
                    && now.key().isRoute()
                    && now.route().takenBy().isEmpty();
            boolean renamed = !ofOwnHandler
                    && moved.before().isPresent()
                    && moved.after().isPresent()
                    && handlers.areSame(moved.before().get(), moved.after().get());
            return renamed || newRoutes.takesOnlyRejected(now, moved.scenario());
        }
        return change.arguments() instanceof Change.OfAnswer answer
                && newRoutes.takesOnlyRejected(now, answer.scenario());
    }

    private ChangeKind kindOf(Route earlier, Route later, Change change) {
        if (change.kind() == ChangeKind.ANNOTATIONS_ADDED && change.arguments() instanceof Change.OfAnnotations both) {
            boolean sameGuards = both.before().guards().containsAll(both.after().guards());
            return sameGuards || after.coverage().has(Coverage.Source.BINDING)
                    ? ChangeKind.ANNOTATIONS_HARMLESS
                    : change.kind();
        }
        if (!(change.arguments() instanceof Change.OfAnswer answer)) {
            return change.kind();
        }
        if (change.kind() == ChangeKind.CORS_GRANT_CHANGED && onlyGainsHeaders(answer)) {
            return ChangeKind.CORS_HEADER_ADDED;
        }
        if (change.kind() == ChangeKind.CACHING_CHANGED && newlyForbidsCaching(answer)) {
            return ChangeKind.HEADER_ADDED;
        }
        return answer.scenario().isException() && change.severity().isRed() && isNewClass(earlier, later, answer)
                ? ChangeKind.EXCEPTION_ADDED
                : change.kind();
    }

    /** A new {@code Cache-Control} can give a client stale answers, unless it forbids any reuse. */
    private static boolean newlyForbidsCaching(Change.OfAnswer answer) {
        List<String> now = directivesOf(answer.after().orElseThrow());
        return directivesOf(answer.before().orElseThrow()).isEmpty()
                && (now.contains("no-store") || now.contains("no-cache"));
    }

    private static List<String> directivesOf(Observation answer) {
        return answer instanceof Observation.HeaderValues header
                ? header.values()
                : answer.details().cacheControl();
    }

    private static boolean onlyGainsHeaders(Change.OfAnswer answer) {
        return answer.detail()
                .filter(detail -> detail == Detail.CORS_HEADERS || detail == Detail.CORS_EXPOSED)
                .filter(detail -> detail.in(answer.after().orElseThrow().details())
                        .containsAll(detail.in(answer.before().orElseThrow().details())))
                .isPresent();
    }

    /**
     * The earlier build cannot have thrown a class that it did not have. The new class may stand for one that is gone,
     * though. So each answer that was lost with its class must now be the answer to some other class.
     */
    private boolean isNewClass(Route earlier, Route later, Change.OfAnswer change) {
        String name = change.scenario().name().replaceFirst(".*\\.", "");
        Optional<Observation> unexpected = earlier.answers().get(Scenario.UNEXPECTED_EXCEPTION);
        if (before.application().exceptionClasses().contains(name)
                || !change.before().equals(unexpected)) {
            return false;
        }
        List<Observation> orphans = earlier
                .answers()
                .filter((scenario, answer) ->
                        scenario.isException() && !later.answers().has(scenario))
                .values()
                .stream()
                .toList();
        List<Observation> newlyAnswered = later
                .answers()
                .filter((scenario, answer) -> scenario.isException()
                        && earlier.answers().get(scenario).equals(unexpected))
                .values()
                .stream()
                .toList();
        boolean replacesOne = change.after()
                .filter(answer -> orphans.stream().anyMatch(answer::isLike))
                .isPresent();
        return replacesOne
                || (after.application().exceptionClasses().contains(name)
                        && orphans.stream()
                                .allMatch(orphan -> newlyAnswered.stream().anyMatch(orphan::isLike)));
    }
}
