/** Holds the rules about which exception handler takes an exception. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.exceptions;

import org.jspecify.annotations.NullMarked;
