/** Holds the rules about the form of error responses, and bad requests that must not give a 5xx status. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.errors;

import org.jspecify.annotations.NullMarked;
