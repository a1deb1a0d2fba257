/** The strategies that dispatch is made of, and the values that handlers work with. */
@NullMarked
package dev.dispatchkit.runtime;

import org.jspecify.annotations.NullMarked;
