/** The filters that come with the framework. */
@NullMarked
package dev.dispatchkit.suite.catalog.filters;

import org.jspecify.annotations.NullMarked;
