/** The rules of {@code cors}: cross-origin requests. */
@NullMarked
package dev.dispatchkit.suite.catalog.cors;

import org.jspecify.annotations.NullMarked;
