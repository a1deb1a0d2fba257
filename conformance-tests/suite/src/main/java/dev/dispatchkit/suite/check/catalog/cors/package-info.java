/** Holds the rules about cross-origin requests. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.cors;

import org.jspecify.annotations.NullMarked;
