/** Holds the rules about the order in which interceptors run around a handler. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.interceptors;

import org.jspecify.annotations.NullMarked;
