/**
 * Internal. Resolves the arguments of an annotated method, calls the method, and handles its return value. How to do
 * that is worked out once, at start-up.
 */
@NullMarked
package dev.dispatchkit.runtime.invocation;

import org.jspecify.annotations.NullMarked;
