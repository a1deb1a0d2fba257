/** The Maven goals. Each runs the {@code dispatchkit} command in a JVM of its own, and adds nothing to the project's class path. */
@NullMarked
package dev.dispatchkit.maven;

import org.jspecify.annotations.NullMarked;
