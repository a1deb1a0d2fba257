/** Internal. Cross-origin requests and their preflights. */
@NullMarked
package dev.dispatchkit.runtime.cors;

import org.jspecify.annotations.NullMarked;
