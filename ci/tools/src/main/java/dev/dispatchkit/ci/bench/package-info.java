/** Runs the benchmarks. Each figure is a ratio to a peer that is measured in the same run. */
@NullMarked
package dev.dispatchkit.ci.bench;

import org.jspecify.annotations.NullMarked;
