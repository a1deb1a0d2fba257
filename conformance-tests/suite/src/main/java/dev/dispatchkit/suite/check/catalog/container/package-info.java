/** The servlet container, with no framework. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.container;

import org.jspecify.annotations.NullMarked;
