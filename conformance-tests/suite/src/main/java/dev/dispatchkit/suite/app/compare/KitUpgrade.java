package dev.dispatchkit.suite.app.compare;

import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.suite.app.snapshot.Application;
import dev.dispatchkit.suite.app.snapshot.Pipeline;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.check.bugs.KnownBug;
import dev.dispatchkit.suite.check.bugs.KnownBugs;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A lock as this release of dispatchkit would have written it. A newer release knows more bugs and reads some settings
 * better than the one that wrote the lock, and that must not look like a change in the application.
 *
 * @param notices what the lock would gain or lose if it were written again
 */
public record KitUpgrade(Snapshot lock, List<String> notices) {
    /** Release 0.1.0 could read these choices from Actuator's handler mapping instead of the application's. */
    private static final Set<String> MISREAD_CHOICES = Set.of(
            "ant-patterns",
            "case-insensitive",
            "trailing-slash-match",
            "no-trailing-slash-match",
            "path-prefix",
            "api-versions",
            "content-negotiation");

    public static KitUpgrade of(Snapshot lock, Snapshot now) {
        List<String> notices = new ArrayList<>();
        Application locked = lock.application();
        Application application = locked.withKnownBugs(expectedBugs(locked, now.application(), notices));
        SortedMap<RouteKey, Route> routes = new TreeMap<>(lock.routes());
        // Only release 0.1.0 wrote locks that name no stack.
        if (locked.stack().isEmpty()) {
            routes.replaceAll(
                    (key, route) -> withUnknownAccess(route, now.routes().getOrDefault(key, route)));
            if (!now.application().stack().isEmpty()) {
                application = application.withChoices(expectedChoices(locked, now.application(), notices));
            }
        }
        return new KitUpgrade(
                new Snapshot(lock.coverage(), application, routes, lock.neighbours(), lock.evidence()), notices);
    }

    /** The known bugs of this run, without those that only the new releases of the stack have. */
    private static Set<String> expectedBugs(Application locked, Application now, List<String> notices) {
        Set<String> expected = new TreeSet<>(now.knownBugs());
        Set<String> gone = new TreeSet<>(locked.knownBugs());
        gone.removeAll(expected);
        if (!locked.stack().isEmpty()) {
            Set<String> ofLockedStack = KnownBugs.names(locked.stack());
            expected.removeIf(
                    bug -> !ofLockedStack.contains(bug) && !locked.knownBugs().contains(bug));
        } else if (KnownBugs.all().stream().map(KnownBug::name).anyMatch(gone::contains)) {
            // The lock names no stack, but a bug that is gone shows that the stack has changed.
            expected.retainAll(locked.knownBugs());
        }
        notice("The lock lists a known bug that your libraries no longer have", gone)
                .ifPresent(notices::add);
        notice(
                        "This release of dispatchkit knows a bug in your libraries that the lock does not list",
                        Change.OfNames.without(List.copyOf(expected), locked.knownBugs()))
                .ifPresent(notices::add);
        return expected;
    }

    private static Set<String> expectedChoices(Application locked, Application now, List<String> notices) {
        List<String> overlooked = now.choices().stream()
                .filter(choice ->
                        MISREAD_CHOICES.contains(choice) && !locked.choices().contains(choice))
                .toList();
        notice("This release of dispatchkit detects a setting that the lock does not list", overlooked)
                .ifPresent(notices::add);
        Set<String> expected = new TreeSet<>(locked.choices());
        expected.addAll(overlooked);
        return expected;
    }

    /** Release 0.1.0 recorded "denied" for a security rule that throws an exception, where the access is unknown. */
    private static Route withUnknownAccess(Route locked, Route now) {
        return locked.mapPipelines((scenario, pipeline) -> withUnknownAccess(pipeline, now.pipelineFor(scenario)));
    }

    private static Pipeline withUnknownAccess(Pipeline locked, Pipeline now) {
        boolean misread = locked.access().equals(Optional.of(AccessRule.DENIED))
                && now.access().map(AccessRule::level).equals(Optional.of(AccessRule.Level.UNKNOWN));
        return misread ? locked.withAccess(now.access()) : locked;
    }

    static Optional<String> notice(String what, Collection<String> names) {
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(what + ": " + String.join(", ", names) + ". Write the lock again when it suits you.");
    }
}
