/** Versions of an API. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.versions;

import org.jspecify.annotations.NullMarked;
