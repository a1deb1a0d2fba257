/** The gate for a team's own application: it starts the application, collects a snapshot, and compares that with the lock. */
@NullMarked
package dev.dispatchkit.suite.app;

import org.jspecify.annotations.NullMarked;
