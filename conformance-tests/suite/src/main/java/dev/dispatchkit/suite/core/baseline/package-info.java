/** Reads and writes a baseline, which lists the failures that a team has accepted, and applies it to a run. */
@NullMarked
package dev.dispatchkit.suite.core.baseline;

import org.jspecify.annotations.NullMarked;
