package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.app.lock.Lock;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import java.util.Set;
import java.util.TreeSet;

/**
 * The choices that dispatchkit did not recognise when it wrote locks of formats 1 and 2. Such a lock says nothing about
 * them, so an application that has one has not changed.
 */
final class LaterChoices {
    private static final Set<String> SINCE_FORMAT_3 = Set.of("suffix-patterns");

    private LaterChoices() {}

    /** Returns the lock's snapshot, with those of the application's choices that the lock could not have held. */
    static Snapshot addedTo(Lock lock, Snapshot now) {
        Snapshot locked = lock.snapshot();
        if (lock.format() >= 3) {
            return locked;
        }
        Set<String> choices = new TreeSet<>(locked.application().choices());
        now.application().choices().stream().filter(SINCE_FORMAT_3::contains).forEach(choices::add);
        return new Snapshot(
                locked.coverage(),
                locked.application().withChoices(choices),
                locked.routes(),
                locked.neighbours(),
                locked.evidence());
    }
}
