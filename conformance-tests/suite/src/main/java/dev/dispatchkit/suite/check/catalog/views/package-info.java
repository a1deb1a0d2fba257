/** The rules of {@code views}: from a handler's return value to the answer. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.views;

import org.jspecify.annotations.NullMarked;
