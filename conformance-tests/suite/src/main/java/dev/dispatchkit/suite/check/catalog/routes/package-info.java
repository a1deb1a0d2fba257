/** The rules of {@code routes}: an application's own mappings. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.routes;

import org.jspecify.annotations.NullMarked;
