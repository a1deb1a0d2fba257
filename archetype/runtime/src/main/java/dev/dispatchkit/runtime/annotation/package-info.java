/** The annotations of controllers and advice. */
@NullMarked
package dev.dispatchkit.runtime.annotation;

import org.jspecify.annotations.NullMarked;
