/** Holds the list of the web frameworks that the inspector supports. */
@NullMarked
package dev.dispatchkit.inspector.core.frameworks;

import org.jspecify.annotations.NullMarked;
