/**
 * Reads the list of known bugs in released frameworks and containers, and recognises a failure that one of them
 * explains.
 */
@NullMarked
package dev.dispatchkit.suite.check.bugs;

import org.jspecify.annotations.NullMarked;
