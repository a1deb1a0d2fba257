/** Holds the results of a run, and decides the verdict that follows from them. */
@NullMarked
package dev.dispatchkit.suite.core.result;

import org.jspecify.annotations.NullMarked;
