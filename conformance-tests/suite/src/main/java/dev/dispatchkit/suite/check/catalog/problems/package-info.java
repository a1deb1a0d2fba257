/** Holds the rules about problem details as RFC 9457 defines them. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.problems;

import org.jspecify.annotations.NullMarked;
