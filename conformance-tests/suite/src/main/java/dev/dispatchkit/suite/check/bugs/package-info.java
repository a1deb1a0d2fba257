/** The list of bugs that have been reproduced on released frameworks and containers. */
@NullMarked
package dev.dispatchkit.suite.check.bugs;

import org.jspecify.annotations.NullMarked;
