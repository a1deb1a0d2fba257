/** The rules of {@code exceptions}: who answers for an exception. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.exceptions;

import org.jspecify.annotations.NullMarked;
