/** The rules of {@code matching}: which handler gets a request. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.matching;

import org.jspecify.annotations.NullMarked;
