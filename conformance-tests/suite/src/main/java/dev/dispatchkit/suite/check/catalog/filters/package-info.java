/** Holds the rules about the filters that come with the framework. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.filters;

import org.jspecify.annotations.NullMarked;
