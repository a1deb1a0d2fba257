/** Holds the rules about how a handler's return value becomes a response. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.views;

import org.jspecify.annotations.NullMarked;
