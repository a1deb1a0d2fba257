package dev.dispatchkit.suite.app.lock;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.io.Release;

/**
 * What a lock file holds.
 *
 * @param release the release of dispatchkit that wrote it
 */
public record Lock(int format, Release release, Snapshot snapshot) {
    /** How much of the application the lock can hold, and so how much of it a later build is to be asked for. */
    public Edition edition() {
        return format < LockFile.FORMAT ? Edition.BASIC : Edition.WHOLE;
    }
}
