/** Internal. Finds the annotated method that matches a request best, or the reason why none does. */
@NullMarked
package dev.dispatchkit.runtime.routing;

import org.jspecify.annotations.NullMarked;
