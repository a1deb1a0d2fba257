/** Holds the rules about the welcome page at an application's root. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.welcome;

import org.jspecify.annotations.NullMarked;
