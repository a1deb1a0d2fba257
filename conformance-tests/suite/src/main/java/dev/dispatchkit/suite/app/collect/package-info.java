/**
 * Collects a snapshot from a running application. {@link dev.dispatchkit.suite.app.collect.RouteLookup} asks the
 * framework's registries, {@link dev.dispatchkit.suite.app.collect.DryRunCollector} sends dry runs, and {@link
 * dev.dispatchkit.suite.app.collect.SnapshotCollector} puts their results together by the key of each route.
 */
@NullMarked
package dev.dispatchkit.suite.app.collect;

import org.jspecify.annotations.NullMarked;
