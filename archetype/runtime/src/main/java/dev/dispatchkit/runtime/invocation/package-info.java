/** Internal. Calls an annotated method: its arguments in, its return value out, all worked out at the start. */
@NullMarked
package dev.dispatchkit.runtime.invocation;

import org.jspecify.annotations.NullMarked;
