/** Holds the HTTP statuses and the response types that a handler can return. */
@NullMarked
package dev.dispatchkit.runtime.http;

import org.jspecify.annotations.NullMarked;
