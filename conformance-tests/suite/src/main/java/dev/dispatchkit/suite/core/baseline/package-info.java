/** Failures that a team has accepted, and their effect on a run. */
@NullMarked
package dev.dispatchkit.suite.core.baseline;

import org.jspecify.annotations.NullMarked;
