/** The rules of {@code binding}: from a request to a handler's arguments. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.binding;

import org.jspecify.annotations.NullMarked;
