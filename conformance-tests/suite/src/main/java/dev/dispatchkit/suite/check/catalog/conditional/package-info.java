/** The rules of {@code conditional}: 304 and 412. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.conditional;

import org.jspecify.annotations.NullMarked;
