/** Internal. Turns an exception into a response, by way of the exception handlers and the declared statuses. */
@NullMarked
package dev.dispatchkit.runtime.recovery;

import org.jspecify.annotations.NullMarked;
