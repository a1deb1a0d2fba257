/** Versions of an API. */
@NullMarked
package dev.dispatchkit.suite.catalog.versions;

import org.jspecify.annotations.NullMarked;
