/** Holds the rules about how a request becomes a handler's arguments. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.binding;

import org.jspecify.annotations.NullMarked;
