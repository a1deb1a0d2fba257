/** Finds what lies behind a run's failures, so that each defect is told once, with its remedy. */
@NullMarked
package dev.dispatchkit.suite.check.cause;

import org.jspecify.annotations.NullMarked;
