/** Keeps the door: a dry run passes all that stands before a handler or a servlet, and goes no further. */
@NullMarked
package dev.dispatchkit.inspector.core.dryrun;

import org.jspecify.annotations.NullMarked;
