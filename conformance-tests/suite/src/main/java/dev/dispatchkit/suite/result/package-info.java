/** What a run found, and the verdict that follows from it. */
@NullMarked
package dev.dispatchkit.suite.result;

import org.jspecify.annotations.NullMarked;
