/** The suite's public entry, {@link dev.dispatchkit.suite.Conformance}. The packages below are internal. */
@NullMarked
package dev.dispatchkit.suite;

import org.jspecify.annotations.NullMarked;
