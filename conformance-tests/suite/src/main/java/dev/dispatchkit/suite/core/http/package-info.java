/** Represents requests and responses as immutable values. */
@NullMarked
package dev.dispatchkit.suite.core.http;

import org.jspecify.annotations.NullMarked;
