/** Holds the rules about which handler gets a request. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.matching;

import org.jspecify.annotations.NullMarked;
