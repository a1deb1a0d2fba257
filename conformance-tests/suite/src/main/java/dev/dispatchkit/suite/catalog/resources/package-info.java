/** The rules of {@code resources}: static files. */
@NullMarked
package dev.dispatchkit.suite.catalog.resources;

import org.jspecify.annotations.NullMarked;
