/** Internal. Parses path patterns and indexes them, so that a look-up does not get slower as routes are added. */
@NullMarked
package dev.dispatchkit.runtime.path;

import org.jspecify.annotations.NullMarked;
