/** Holds the rules about handler mappings that do not use annotations, and the registration of mappings. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.mappings;

import org.jspecify.annotations.NullMarked;
