/** Holds what every command shares: files, HTTP, results, baselines and reports. */
@NullMarked
package dev.dispatchkit.suite.core;

import org.jspecify.annotations.NullMarked;
