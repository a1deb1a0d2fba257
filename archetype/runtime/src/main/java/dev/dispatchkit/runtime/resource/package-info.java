/** Static files, and tags for answers that have none. */
@NullMarked
package dev.dispatchkit.runtime.resource;

import org.jspecify.annotations.NullMarked;
