/** Internal. The grammar and the rules of RFC 9110: dates, tags, media types and preconditions. */
@NullMarked
package dev.dispatchkit.runtime.protocol;

import org.jspecify.annotations.NullMarked;
