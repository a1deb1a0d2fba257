/** Internal. From an exception to an answer. */
@NullMarked
package dev.dispatchkit.runtime.recovery;

import org.jspecify.annotations.NullMarked;
