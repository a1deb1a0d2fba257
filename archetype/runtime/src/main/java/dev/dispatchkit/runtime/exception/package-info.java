/** Holds the exceptions that name the HTTP status with which the client should be answered. */
@NullMarked
package dev.dispatchkit.runtime.exception;

import org.jspecify.annotations.NullMarked;
