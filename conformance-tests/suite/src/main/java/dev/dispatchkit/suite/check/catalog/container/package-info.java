/** Holds the rules about the servlet container itself, without a framework. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.container;

import org.jspecify.annotations.NullMarked;
