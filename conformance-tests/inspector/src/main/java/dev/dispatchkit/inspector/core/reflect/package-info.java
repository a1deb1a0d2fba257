/** Reaches objects by name, and names them. */
@NullMarked
package dev.dispatchkit.inspector.core.reflect;

import org.jspecify.annotations.NullMarked;
