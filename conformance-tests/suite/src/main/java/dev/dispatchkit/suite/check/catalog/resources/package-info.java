/** The rules of {@code resources}: static files. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.resources;

import org.jspecify.annotations.NullMarked;
