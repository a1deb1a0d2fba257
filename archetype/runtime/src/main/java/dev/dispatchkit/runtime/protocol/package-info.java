/** Internal. Implements the parts of RFC 9110 that the runtime needs: dates, ETags, media types and preconditions. */
@NullMarked
package dev.dispatchkit.runtime.protocol;

import org.jspecify.annotations.NullMarked;
