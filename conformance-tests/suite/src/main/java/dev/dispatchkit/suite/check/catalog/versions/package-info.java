/** Holds the rules about API versioning. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.versions;

import org.jspecify.annotations.NullMarked;
