/** Internal. Path patterns, and an index that finds them at a cost that does not grow with their number. */
@NullMarked
package dev.dispatchkit.runtime.path;

import org.jspecify.annotations.NullMarked;
