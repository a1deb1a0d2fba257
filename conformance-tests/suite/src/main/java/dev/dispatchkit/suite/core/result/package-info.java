/** What a run found, and the verdict that follows from it. */
@NullMarked
package dev.dispatchkit.suite.core.result;

import org.jspecify.annotations.NullMarked;
