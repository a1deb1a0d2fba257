/** Requests and responses as plain values. */
@NullMarked
package dev.dispatchkit.suite.core.http;

import org.jspecify.annotations.NullMarked;
