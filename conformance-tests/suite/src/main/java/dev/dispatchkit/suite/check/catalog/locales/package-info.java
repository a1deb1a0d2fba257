/** Holds the rules about how a request gets its locale. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.locales;

import org.jspecify.annotations.NullMarked;
