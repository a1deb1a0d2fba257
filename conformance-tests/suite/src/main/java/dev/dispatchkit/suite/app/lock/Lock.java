package dev.dispatchkit.suite.app.lock;

import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.io.Release;

/**
 * What a lock file holds.
 *
 * @param release the release of dispatchkit that wrote it
 */
public record Lock(int format, Release release, Snapshot snapshot) {}
