/** Holds the rules about conditional requests, which give 304 or 412. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.conditional;

import org.jspecify.annotations.NullMarked;
