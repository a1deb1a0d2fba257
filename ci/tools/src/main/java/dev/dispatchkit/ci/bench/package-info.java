/** Benchmarks: each figure is a ratio to a peer in the same run. */
@NullMarked
package dev.dispatchkit.ci.bench;

import org.jspecify.annotations.NullMarked;
