/** How a request gets its locale. */
@NullMarked
package dev.dispatchkit.suite.catalog.locales;

import org.jspecify.annotations.NullMarked;
