/** Holds the rules of the conformance suite. Each topic has a package below this one. */
@NullMarked
package dev.dispatchkit.suite.check.catalog;

import org.jspecify.annotations.NullMarked;
