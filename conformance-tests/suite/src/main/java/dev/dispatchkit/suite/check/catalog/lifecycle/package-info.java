/** The rules of {@code lifecycle}: start-up and shutdown. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.lifecycle;

import org.jspecify.annotations.NullMarked;
