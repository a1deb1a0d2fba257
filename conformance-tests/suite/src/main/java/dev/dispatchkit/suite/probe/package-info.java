/** The rules that need no fixture, and how they are fitted to a resource. */
@NullMarked
package dev.dispatchkit.suite.probe;

import org.jspecify.annotations.NullMarked;
