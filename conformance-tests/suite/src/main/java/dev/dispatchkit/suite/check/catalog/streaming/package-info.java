/** Answers that are written in parts, or later. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.streaming;

import org.jspecify.annotations.NullMarked;
