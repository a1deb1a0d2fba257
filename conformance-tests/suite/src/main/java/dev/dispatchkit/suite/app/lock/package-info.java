/**
 * Stores a snapshot in a file, and reads it back. Format 3 is YAML. The package {@code legacy} reads formats 1 and 2
 * into the same snapshot.
 */
@NullMarked
package dev.dispatchkit.suite.app.lock;

import org.jspecify.annotations.NullMarked;
