/** Holds the rules about streamed and asynchronous responses. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.streaming;

import org.jspecify.annotations.NullMarked;
