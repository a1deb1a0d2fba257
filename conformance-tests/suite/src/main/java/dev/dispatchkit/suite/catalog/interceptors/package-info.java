/** The rules of {@code interceptors}: the hooks around a handler. */
@NullMarked
package dev.dispatchkit.suite.catalog.interceptors;

import org.jspecify.annotations.NullMarked;
