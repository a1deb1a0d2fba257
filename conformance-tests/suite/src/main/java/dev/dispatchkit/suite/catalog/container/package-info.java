/** The servlet container, with no framework. */
@NullMarked
package dev.dispatchkit.suite.catalog.container;

import org.jspecify.annotations.NullMarked;
