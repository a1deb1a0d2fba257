/** The rules of {@code interceptors}: the hooks around a handler. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.interceptors;

import org.jspecify.annotations.NullMarked;
