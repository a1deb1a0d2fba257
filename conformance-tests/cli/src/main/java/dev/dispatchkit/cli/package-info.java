/**
 * Implements the {@code dispatchkit} command. It parses the arguments, starts a run, prints the result and chooses the
 * exit code.
 */
@NullMarked
package dev.dispatchkit.cli;

import org.jspecify.annotations.NullMarked;
