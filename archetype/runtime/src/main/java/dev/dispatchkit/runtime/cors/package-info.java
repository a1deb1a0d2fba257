/** Internal. Handles cross-origin requests and their preflights. */
@NullMarked
package dev.dispatchkit.runtime.cors;

import org.jspecify.annotations.NullMarked;
