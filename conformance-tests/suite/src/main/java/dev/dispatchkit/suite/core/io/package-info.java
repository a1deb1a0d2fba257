/** Reads users' files, and writes ours safely. */
@NullMarked
package dev.dispatchkit.suite.core.io;

import org.jspecify.annotations.NullMarked;
