/** Requests and responses as plain values. */
@NullMarked
package dev.dispatchkit.suite.http;

import org.jspecify.annotations.NullMarked;
