package dev.dispatchkit.suite.app.lock;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.io.Release;
import java.util.Map;

/**
 * What a lock file holds.
 *
 * @param release the release of dispatchkit that wrote it
 * @param defects the fingerprints of the cases that each known defect fails, by the description of the defect
 */
public record Lock(int format, Release release, Snapshot snapshot, Map<String, String> defects) {
    /** A lock with no known defects. */
    public Lock(int format, Release release, Snapshot snapshot) {
        this(format, release, snapshot, Map.of());
    }

    /** How much of the application the lock can hold, and so how much of it a later build is to be asked for. */
    public Edition edition() {
        return format < LockFile.FORMAT ? Edition.BASIC : Edition.WHOLE;
    }
}
