/** Holds the rules about an application's own mappings. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.routes;

import org.jspecify.annotations.NullMarked;
