/** Exceptions that carry the status of their answer. */
@NullMarked
package dev.dispatchkit.runtime.exception;

import org.jspecify.annotations.NullMarked;
