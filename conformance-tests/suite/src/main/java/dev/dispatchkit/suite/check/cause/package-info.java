/** Finds the cause behind a run's failures, so that each defect is reported once, with its remedy. */
@NullMarked
package dev.dispatchkit.suite.check.cause;

import org.jspecify.annotations.NullMarked;
