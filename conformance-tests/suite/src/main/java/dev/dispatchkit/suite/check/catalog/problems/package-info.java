/** Problem details, as RFC 9457 has them. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.problems;

import org.jspecify.annotations.NullMarked;
