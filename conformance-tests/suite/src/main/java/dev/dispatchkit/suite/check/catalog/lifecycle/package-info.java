/** Holds the rules about start-up and shutdown. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.lifecycle;

import org.jspecify.annotations.NullMarked;
