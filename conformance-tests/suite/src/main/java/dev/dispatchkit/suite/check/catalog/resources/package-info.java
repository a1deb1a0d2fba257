/** Holds the rules about static files. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.resources;

import org.jspecify.annotations.NullMarked;
